// Stands in for Windows' CHOICE /C KEYS /N /T 1 /D LAST, which Wine lacks. The player's key is the file that TYPED names.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

int main(int count, char **args) {
  const char *keys = args[2];
  int key = args[count - 1][0];
  for (int waited = 0; waited < 1000; waited += 10) {
    FILE *file = fopen(getenv("TYPED"), "r");
    int typed = file ? fgetc(file) : EOF;
    if (file) fclose(file);
    if (typed != EOF && remove(getenv("TYPED")) == 0) {
      key = typed;
      break;
    }
    Sleep(10);
  }
  printf("%c\n", key);
  return strchr(keys, key) - keys + 1;
}
