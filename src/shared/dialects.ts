// What each dialect may write. The planner and the printer ask this table, and never a dialect's name.
//
// What terminals do, and what every dialect does about it. What is said of Windows 10 comes from Microsoft's source.
// - xterm, VTE, kitty, Ghostty, libvterm and tmux misread an empty colour component, so every zero is written.
// - `ESC 8` restores only the position on Windows 10, and the colours too elsewhere. So a colour is set again unless
//   it is the same both ways.
// - Printing in the last column leaves a wrap pending, and moves from there differ. So ECH is used there, or `ESC 8`.
// - `ESC M` scrolls on the top row, so it is used only below the sprite's own.
// - ECH keeps reverse video on Windows 10, so it is used only with no style on.
// - Conhost's REP repeats one UTF-16 unit, and only straight after it.
// - Windows 10 has another red in colours 178 to 195, so they never stand for an exact colour.
// - Conhost and a tty add a CR to LF, and xterm.js alone does not. So only `block` and `rows` have one.
// - Windows 10 moves left on `ESC D`, prints a cell for VT and FF, and ignores a colour with colons. None is used.

/** The sequences that a dialect has. */
export interface Abilities {
  /** Cursor moves. Without them a string is whole rows, with LF between. */
  moves: boolean
  /** Going back up to rows already begun, so that each colour is set only once. */
  revisits: boolean
  /** BS to go left, and `ESC M` to go up. */
  shortMoves: boolean
  /** `ESC 7` and `ESC 8`. */
  savesCursor: boolean
  /** ECH, in the background in force. */
  erases: boolean
  /** DCH, ICH, DL, IL and synchronised output, which only a stage uses. */
  shifts: boolean
  /** REP. */
  repeats: boolean
  /** A 256-colour index for an exact colour that has one. A colour scheme may redefine any of them. */
  exactIndices: boolean
  /** The parameter that resets: as the only one of an SGR, and as the first of several. */
  resetAlone: '' | '0'
  resetFirst: '' | '0'
  /** In one SGR. Windows 10 reads 16, and mlterm 10. */
  mostParameters: number
}

const portable: Abilities = {
  moves: true,
  revisits: true,
  shortMoves: true,
  savesCursor: true,
  erases: true,
  shifts: true,
  repeats: false,
  exactIndices: false,
  resetAlone: '',
  resetFirst: '0',
  mostParameters: 10,
}

const basic: Abilities = {
  ...portable,
  revisits: false,
  shortMoves: false,
  savesCursor: false,
  erases: false,
  shifts: false,
  // colorama skips an empty parameter instead of reading it as 0.
  resetAlone: '0',
}

/** What each dialect may write. */
export const DIALECTS = {
  portable,
  conhost: { ...portable, repeats: true, exactIndices: true, resetFirst: '', mostParameters: 16 },
  basic,
  rows: { ...basic, moves: false },
} satisfies Record<string, Abilities>

/** The name of a set of sequences that some terminals know. */
export type Dialect = keyof typeof DIALECTS

/** Shows only the background. */
export const SPACE = 0x20
/** ▀ */
export const UPPER_HALF = 0x2580
/** ▄ */
export const LOWER_HALF = 0x2584
/** █ */
export const FULL_BLOCK = 0x2588

/** A control sequence with one count, which is left out where it is 1. */
export const csi = (count: number, final: string): string => `\x1b[${count === 1 ? '' : count}${final}`
