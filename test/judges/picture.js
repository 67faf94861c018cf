// What a screen shows or should show: two colours a cell, the upper half's and the lower's.
import { pixelsOf } from '../support/expected.js'
import { moveTo } from '../support/terminal.js'

/** The terminal's default background. */
export const BLANK = -1
/** A glyph other than a block, which a judge that reads pixels cannot tell. It matches anything. */
export const TEXT = -2

/** Room for the largest sprite of the corpus, away from every edge. */
export const LARGE = { columns: 136, rows: 132 }
export const SMALL = { columns: 80, rows: 48 }

export class Picture {
  constructor({ columns, rows }, color = BLANK) {
    Object.assign(this, { columns, rows, halves: new Int32Array(2 * columns * rows).fill(color) })
  }

  /** `halvesAt(x, y)` gives a cell's two colours. */
  static from(size, halvesAt) {
    const picture = new Picture(size)
    for (let y = 0; y < size.rows; y++)
      for (let x = 0; x < size.columns; x++) picture.set(x, y, ...halvesAt(x, y))
    return picture
  }

  copy() {
    return Object.assign(new Picture(this), { halves: this.halves.slice() })
  }

  set(x, y, upper, lower = upper) {
    if (x < 0 || y < 0 || x >= this.columns || y >= this.rows) return
    this.halves[2 * (y * this.columns + x)] = upper
    this.halves[2 * (y * this.columns + x) + 1] = lower
  }

  /** Draws as a compiled string does. With `color`, the image's cells get that instead. */
  draw(image, left, top, options, color) {
    for (let y = 0; y < image.height; y++) {
      for (let x = 0; x < image.width; x++) {
        const pixels = pixelsOf(image, x, y, options)
        if (pixels.some((pixel) => pixel !== undefined))
          this.set(left + x, top + y, ...pixels.map((pixel) => color ?? pixel ?? BLANK))
      }
    }
    return this
  }

  /** How this differs from `expected`, or undefined if it does not. */
  faultAgainst(expected) {
    const isWrong = (color, i) => color !== expected.halves[i] && expected.halves[i] !== TEXT
    const at = this.halves.findIndex(isWrong)
    if (at < 0) return undefined
    const name = (color) => (color === BLANK ? 'blank' : color === TEXT ? 'text' : color.toString(16))
    const cell = `${(at >> 1) % this.columns},${Math.floor(at / 2 / this.columns)}`
    const count = this.halves.filter(isWrong).length
    return `${count} wrong halves; cell ${cell} shows ${name(this.halves[at])} for ${name(expected.halves[at])}`
  }
}

/** The two halves of a cell, as a terminal library describes it. */
export function halvesOf(code, fg, bg, isReversed) {
  if (isReversed) [fg, bg] = [bg, fg]
  if (code <= 32) return [bg, bg]
  return { '█': [fg, fg], '▀': [fg, bg], '▄': [bg, fg] }[String.fromCodePoint(code)] ?? [TEXT, TEXT]
}

/** A screen with a colour of its own in each row, so that a stray blank or a scroll shows. */
export function scene(size) {
  const colorOf = (y) => 0x01004d | (y << 8)
  const rows = Array.from(
    { length: size.rows },
    (_, y) => `${moveTo(0, y)}\x1b[0;48;2;1;${y};77m${' '.repeat(size.columns)}`,
  )
  return { text: rows.join(''), expected: Picture.from(size, (_, y) => [colorOf(y)]) }
}

/** A tty adds the CR. */
export const withCarriageReturns = (text) => text.replaceAll('\n', '\r\n')
