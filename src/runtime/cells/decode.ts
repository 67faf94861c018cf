// From a compiled string back to the picture that it draws.
import { type Picture, pictureOf } from '../../art/picture.js'
import { NOTHING, OWN_BACKGROUND, OWN_FOREGROUND, OWN_PALETTE, type Pixel, pixelOf } from '../../art/pixel.js'
import { rgb } from '../../color/color.js'
import type { Size } from '../../shapes.js'
import { cellsFor } from '../../widths.js'
import type { HeldPen } from '../pen.js'
import { read } from '../read.js'
import { remembering } from '../remember.js'
import type { Letter } from '../text/layer.js'
import { markOf } from '../text/marks.js'

/** What a string draws. */
export interface DecodedString {
  /** Here a letter is two opaque pixels, so that it can be touched. */
  picture: Picture
  /** By their places in the palette. */
  letters: Map<number, Letter>
  /** The palette in which those places are transparent. */
  withoutLetters: Int32Array
  /** Its size if it has as much room after what it draws as before. */
  evenSize: Size
}

/** Twice the largest frame, so only a damaged string is cut. */
const MOST_CELLS = 1_000_000

/** Whether the upper and the lower half of each block are in the foreground. Erased cells have no glyph. */
const HALVES = new Map([
  ['', [false, false]],
  [' ', [false, false]],
  ['▀', [true, false]],
  ['▄', [false, true]],
  ['█', [true, true]],
])

/** `dialect=rows` and plain text have no moves, and so stand a space where they are transparent. */
const isRows = (text: string): boolean => /^\x1b\[0m|\n/.test(text) && !/\x1b(?!\[[\d;]*m)/.test(text)

/** The colour that SGR parameters set. `unset` is the terminal's own. */
function colorOf([first = 39, kind, r, g, b]: number[], unset: Pixel): Pixel {
  if (kind) return kind === 5 ? OWN_PALETTE + (r & 255) : pixelOf(rgb(r & 255, g & 255, b & 255))
  const isBright = first >= 90
  return first % 10 > 7 ? unset : OWN_PALETTE + (first % 10) + (isBright ? 8 : 0)
}

/** What a compiled string draws. */
export const decodeString = /* @__PURE__ */ remembering((text): DecodedString => {
  const { spans } = read(text)
  const width = spans.reduce((most, span) => Math.max(most, span.x + span.count), 0)
  const rows = spans.reduce((most, span) => Math.max(most, span.y + 1), 0)
  const height = 2 * Math.min(rows, Math.floor(MOST_CELLS / (width || 1)))
  const places = new Int32Array(width * height)
  const palette = [NOTHING]
  const letters = new Map<number, Letter>()
  const hasBlanks = !isRows(text)

  let pen: HeldPen | undefined
  let [fg, bg, style] = [0, 0, '']
  for (const span of spans) {
    if (span.pen !== pen) {
      pen = span.pen
      fg = palette.push(colorOf(pen.fg, OWN_FOREGROUND)) - 1
      bg = palette.push(colorOf(pen.bg, OWN_BACKGROUND)) - 1
      style = pen.styles.filter(Boolean).join()
    }
    const halves = style && span.glyph ? undefined : HALVES.get(span.glyph)
    let upper: number, lower: number
    if (halves) {
      // Beside half a block, the default background is no pixel.
      const isBehindDrawn = palette[bg] !== OWN_BACKGROUND || (hasBlanks && !halves.includes(true))
      const behind = isBehindDrawn ? bg : 0
      upper = halves[0] ? fg : behind
      lower = halves[1] ? fg : behind
    } else {
      // The compiler writes only glyphs of one cell, but a game may pass any text.
      const glyph = cellsFor(span.glyph) === 1 ? span.glyph : ' '
      upper = lower = palette.push(palette[fg]) - 1
      letters.set(upper, { mark: markOf(glyph.codePointAt(0) ?? 0, style), fg: palette[fg], bg: palette[bg] })
    }
    const start = 2 * span.y * width
    for (let x = Math.max(0, span.x); x < span.x + span.count; x++) {
      places[start + x] = upper
      places[start + width + x] = lower
    }
  }
  const picture = pictureOf({ width, height }, places, Int32Array.from(palette))
  const withoutLetters = picture.palette.map((pixel, place) => (letters.has(place) ? NOTHING : pixel))
  return { picture, letters, withoutLetters, evenSize: evenSizeOf(picture) }
})

function evenSizeOf({ width, height, places }: Picture): Size {
  let [left, top, bottom] = [width, height, 0]
  for (let y = 0; y < height; y++) {
    const first = places.subarray(y * width, (y + 1) * width).findIndex((place) => place !== 0)
    if (first < 0) continue
    left = Math.min(left, first)
    top = Math.min(top, y)
    bottom = y + 1
  }
  return { width: left + width, height: top + bottom }
}
