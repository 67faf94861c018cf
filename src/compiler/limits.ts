/** Each is far above any real sprite or sheet, and is checked before the memory is taken. */
export const LIMITS = {
  fileBytes: 128 * 1024 * 1024,
  /** Over all the frames that are selected. */
  sourcePixels: 64_000_000,
  /** What a decoder goes through, and does not keep, to reach those. */
  passedPixels: 1_000_000_000,
  /** Values in an atlas, a map or a font. An XML element counts as ten, and a line of text as two. */
  entries: 5_000_000,
  /** Squares of a map's grid, over all its layers. */
  mapSquares: 16_000_000,
  /** Of groups, templates and properties within each other. */
  nesting: 32,
  frames: 4096,
  /** Across or down. */
  side: 10_000,
  frameCells: 500_000,
  /** Over all frames. */
  totalCells: 4_000_000,
  /** Over all frames. */
  sixelPixels: 8_000_000,
  /** Over all frames. A game holds four bytes for each. */
  artPixels: 4096 * 4096,
} as const

/** The most characters that cmd.exe takes in one line or variable. */
export const CMD_LINE_LIMIT = 8191

/** The cells of a new console window. */
export const USUAL_WINDOW = { width: 120, height: 30 }

/** 12345 as 12,345, whatever the machine's locale. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',')

/** `1 file`, or `2 files`. */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`
