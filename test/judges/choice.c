// Stands in for Windows' CHOICE /C KEYS /N /T 1 /D LAST, which Wine lacks. The player's key is the file that TYPED names,
// or without that variable a key of the console. If PATIENT names a file, it makes that once it runs, and never times out.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

static int keyInFile(const char *path) {
  FILE *file = fopen(path, "r");
  int typed = file ? fgetc(file) : EOF;
  if (file) fclose(file);
  return typed != EOF && remove(path) == 0 ? typed : 0;
}

static int keyInConsole(void) {
  HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  INPUT_RECORD record;
  DWORD count;
  while (PeekConsoleInputA(input, &record, 1, &count) && count > 0 && ReadConsoleInputA(input, &record, 1, &count))
    if (record.EventType == KEY_EVENT && record.Event.KeyEvent.bKeyDown) return toupper(record.Event.KeyEvent.uChar.AsciiChar);
  return 0;
}

int main(int count, char **args) {
  const char *keys = args[2];
  int key = args[count - 1][0];
  const char *patient = getenv("PATIENT");
  if (patient) fclose(fopen(patient, "w"));
  for (int waited = 0; patient || waited < 1000; waited += 10) {
    int typed = getenv("TYPED") ? keyInFile(getenv("TYPED")) : keyInConsole();
    if (typed && strchr(keys, typed)) {
      key = typed;
      break;
    }
    Sleep(10);
  }
  printf("%c\n", key);
  return strchr(keys, key) - keys + 1;
}
