// What the planner takes a piece of text to cost.

/** A byte costs this much when planning for size, and an escape sequence 1 more, so ties go to fewer sequences. */
export const BYTE = 32

/** What the planner keeps small. */
export type Goal = 'size' | 'speed'

/** What each part of a string costs. */
export interface Prices {
  /** For each byte, and for each character. */
  byte: number
  character: number
  /** A run of glyphs, an ECH or a REP. Each makes the console split a row's colours and tell its renderer. */
  paint: number
  /** On top of that, for each glyph that is not ASCII. */
  block: number
  sequence: number
  backspace: number
  restore: number
}

/** The share of a unit that a nanosecond is, which keeps a move at about what it costs in bytes. */
const NS = 0.5

/** The prices for each goal. */
export const PRICES: Record<Goal, Prices> = {
  size: {
    byte: BYTE,
    character: 0,
    paint: 2 * BYTE,
    block: 0,
    sequence: 1,
    backspace: 0,
    restore: 1,
  },
  // Fitted to Conhost 1.25. A character takes it only 5 ns, but is charged more so that strings stay short.
  speed: {
    byte: 0,
    character: 24 * NS,
    paint: 280 * NS,
    block: 18 * NS,
    sequence: 120 * NS,
    backspace: 76 * NS,
    restore: 190 * NS,
  },
}

/** The length in UTF-8. */
export function bytesIn(text: string): number {
  let bytes = 0
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    const isSurrogate = unit >= 0xd800 && unit < 0xe000
    bytes += unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3
  }
  return bytes
}

/** What a piece of text costs. */
export function priceOf(text: string, prices: Prices): number {
  let price = prices.byte * bytesIn(text) + prices.character * text.length
  for (let at = 0, isInRun = false; at < text.length; at++) {
    const unit = text.charCodeAt(at)
    if (unit === 0x1b) {
      const isCsi = text[++at] === '['
      if (isCsi)
        do at++
        while (text[at] < '@')
      price += !isCsi && text[at] === '8' ? prices.restore : prices.sequence
      if (text[at] === 'X' || text[at] === 'b') price += prices.paint
    } else {
      price += unit === 8 ? prices.backspace : (isInRun ? 0 : prices.paint) + (unit < 0x80 ? 0 : prices.block)
    }
    isInRun = unit >= 0x20
  }
  return price
}
