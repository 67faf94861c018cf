// vterm COLUMNS ROWS: shows each NUL-ended page of standard input in libvterm.
// After each it writes four int32s a cell: code point, foreground, background and whether it is reversed.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <vterm.h>

enum { BLANK = -1, TEXT = -2, INDEXED = 1 << 24 };

static int32_t number_of(VTermColor color) {
  if (VTERM_COLOR_IS_DEFAULT_BG(&color)) return BLANK;
  if (VTERM_COLOR_IS_DEFAULT_FG(&color)) return TEXT;
  // Vim and Neovim look an index up in the standard table, not in libvterm's own.
  if (VTERM_COLOR_IS_INDEXED(&color)) return INDEXED | color.indexed.idx;
  return color.rgb.red << 16 | color.rgb.green << 8 | color.rgb.blue;
}

int main(int count, char **words) {
  if (count != 3) return 2;
  const int columns = atoi(words[1]), rows = atoi(words[2]);
  VTerm *terminal = vterm_new(rows, columns);
  vterm_set_utf8(terminal, 1);
  VTermScreen *screen = vterm_obtain_screen(terminal);
  vterm_screen_reset(screen, 1);

  char *page = NULL;
  size_t room = 0;
  for (ssize_t length; (length = getdelim(&page, &room, '\0', stdin)) > 0;) {
    vterm_input_write(terminal, page, length - 1);
    for (int at = 0; at < columns * rows; at++) {
      VTermScreenCell cell;
      vterm_screen_get_cell(screen, (VTermPos){at / columns, at % columns}, &cell);
      const int32_t fields[] = {cell.chars[0], number_of(cell.fg), number_of(cell.bg), cell.attrs.reverse};
      fwrite(fields, sizeof fields, 1, stdout);
    }
  }
  return 0;
}
