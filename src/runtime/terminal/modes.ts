// The modes that a game sets, and takes back. Terminals pass over those that they lack.

/** The alternate screen, with no margins and no cursor. */
export const ENTER_SCREEN = '\x1b[?1049h\x1b[r\x1b[?25l'
/** Reports of the focus, marks round a paste, and each key's release by win32-input-mode. */
export const REPORT_KEYS = '\x1b[?1004h\x1b[?2004h\x1b[?9001h'
/** All five features of kitty's keyboard protocol, and a question which of them are on. */
export const REPORT_KITTY_KEYS = '\x1b[>31u\x1b[?u'
/** Buttons, drags and all moves, each of which a terminal may lack, with positions as decimal numbers. */
export const REPORT_MOUSE = '\x1b[?1000h\x1b[?1002h\x1b[?1003h\x1b[?1006h'
/** Those positions in the screen's pixels. */
export const REPORT_MOUSE_PIXELS = '\x1b[?1016h'

/** Undoes the last two. */
export const LEAVE_MOUSE = '\x1b[?1003l\x1b[?1002l\x1b[?1000l\x1b[?1016l\x1b[?1006l'
/** Undoes the others, and the modes and colours that a frame sets. */
export const LEAVE = '\x1b[<u\x1b[?9001l\x1b[?2004l\x1b[?1004l\x1b[?2026l\x1b[m\x1b[?25h\x1b[?1049l'
/** After a frame that was cut short, it ends any control string, and takes back the margins. */
export const BREAK_OFF = '\x1b\\\x1b[r'
/** Undoes all that a dead game may have set. It enters the alternate screen first, since to leave that from the main one moves the cursor. */
export const RESCUE = `\x1b\\${ENTER_SCREEN}${LEAVE_MOUSE}${LEAVE}`
