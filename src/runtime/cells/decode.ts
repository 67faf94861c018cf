// From a compiled string back to the picture that it draws.
import { passingPicture, type Picture, pictureOf } from '../../shared/art/picture.js'
import {
  NOTHING,
  OWN_BACKGROUND,
  OWN_FOREGROUND,
  OWN_PALETTE,
  type Pixel,
  pixelOf,
} from '../../shared/art/pixel.js'
import { rgb } from '../../shared/color/color.js'
import type { Size } from '../../shared/shapes.js'
import { cellsFor } from '../../shared/widths.js'
import type { HeldPen } from '../pen.js'
import { read, type Span } from '../read.js'
import { remembering } from '../remember.js'
import type { Letter } from '../text/layer.js'
import { markOf } from '../text/marks.js'

/** The terminal's own letters in a string, as `chars` and `style` make them. */
export interface Lettering {
  letters: Letter[]
  /** In place of each pixel, 1 more than the number of the letter that covers it, or 0. */
  numbers: Picture
  /** The pixels that no letter covers. */
  rest: Picture
}

/** What a string draws. */
export interface DecodedString {
  /** Here a letter is two opaque pixels, so that it can be touched. */
  picture: Picture
  lettering: Lettering | undefined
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
  const pixels = new Int32Array(width * height)
  const letters: Letter[] = []
  let numbers: Int32Array | undefined
  const hasBlanks = !isRows(text)

  const paint = (target: Int32Array, span: Span, upper: number, lower: number): void => {
    const start = 2 * span.y * width
    for (let x = Math.max(0, span.x); x < span.x + span.count; x++) {
      target[start + x] = upper
      target[start + width + x] = lower
    }
  }
  let pen: HeldPen | undefined
  let [fg, bg, style] = [OWN_FOREGROUND, OWN_BACKGROUND, '']
  for (const span of spans) {
    if (span.pen !== pen) {
      pen = span.pen
      fg = colorOf(pen.fg, OWN_FOREGROUND)
      bg = colorOf(pen.bg, OWN_BACKGROUND)
      style = pen.styles.filter(Boolean).join()
    }
    const halves = style && span.glyph ? undefined : HALVES.get(span.glyph)
    if (halves) {
      // Beside half a block, the default background is no pixel.
      const behind = bg !== OWN_BACKGROUND || (hasBlanks && !halves.includes(true)) ? bg : NOTHING
      paint(pixels, span, halves[0] ? fg : behind, halves[1] ? fg : behind)
      if (numbers) paint(numbers, span, 0, 0)
    } else {
      // The compiler writes only glyphs of one cell, but a game may pass any text.
      const glyph = cellsFor(span.glyph) === 1 ? span.glyph : ' '
      letters.push({ mark: markOf(glyph.codePointAt(0) ?? 0, style), fg, bg })
      paint(pixels, span, fg, fg)
      paint((numbers ??= new Int32Array(pixels.length)), span, letters.length, letters.length)
    }
  }
  const picture = pictureOf({ width, height }, pixels)
  return {
    picture,
    lettering: numbers && letteringOf(picture, numbers, letters),
    evenSize: evenSizeOf(picture),
  }
})

function letteringOf(whole: Picture, numbers: Int32Array, letters: Letter[]): Lettering {
  const rest = whole.pixels.map((pixel, at) => (numbers[at] === 0 ? pixel : NOTHING))
  return { letters, numbers: passingPicture(whole, numbers), rest: pictureOf(whole, rest) }
}

function evenSizeOf({ width, height, pixels }: Picture): Size {
  let [left, top, bottom] = [width, height, 0]
  for (let y = 0; y < height; y++) {
    const first = pixels.subarray(y * width, (y + 1) * width).findIndex((pixel) => pixel !== NOTHING)
    if (first < 0) continue
    left = Math.min(left, first)
    top = Math.min(top, y)
    bottom = y + 1
  }
  return { width: left + width, height: top + bottom }
}
