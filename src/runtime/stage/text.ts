// How text is to look, and text in the terminal's own letters.
import type { Art } from '../../shared/art/art.js'
import type { Font } from '../../shared/art/font.js'
import { mix, OWN_FOREGROUND } from '../../shared/art/pixel.js'
import { checkedWrap, type Ruler, wholeLineHeight, wrapLines, type Wrapping } from '../../shared/art/wrap.js'
import { readHex } from '../../shared/color/color.js'
import { SPACE } from '../../shared/dialects.js'
import { mistake } from '../../shared/messages.js'
import type { Point } from '../../shared/shapes.js'
import { glyphsOf, graphemesOf, linesOf } from '../text/graphemes.js'
import type { TextLayer } from '../text/layer.js'
import { glyphOf, markOf } from '../text/marks.js'
import { type Paint, readColor } from './colors.js'
import type { DrawStep } from './output.js'
import { warnOnce } from './warnings.js'

/** How text looks. */
export interface TextOptions extends Wrapping {
  /** A compiled font to draw it in, with `x` and `y` at its top. By default, the terminal's own letters. */
  font?: Art | Font
  /** `rrggbb`, `rgb` or `aarrggbb`, with or without `#`. By default, the font's own colours or the terminal's. */
  fg?: string
  /** Behind the terminal's own letters. By default, what the scene shows there. */
  bg?: string
  /** A colour for one pixel round a font's letters. For the terminal's own letters it is their background. */
  outline?: string
  /** For the terminal's own letters. By default false. */
  bold?: boolean
  /** Whether `x` is the start of each line, its middle or its end. By default `left`. */
  align?: 'left' | 'center' | 'right'
}

/** The options of some text, read and checked. */
export interface Style extends Wrapping {
  fg?: Paint
  bg?: Paint
  outline?: Paint
  bold?: boolean
  /** How much of a line lies before its position, from 0 to 1. */
  before: number
}

/** How much of a line lies before its position. */
const ALIGNMENTS = new Map([
  ['left', 0],
  ['center', 0.5],
  ['right', 1],
])
const OWN_INK: Paint = { color: OWN_FOREGROUND, share: 1 }
const IN_CELLS: Ruler = { widthOf: (line) => glyphsOf(line).length, charactersOf: graphemesOf }

const isColor = (given: unknown): given is string => typeof given === 'string' && readHex(given) !== undefined

function shareBefore(align = 'left'): number {
  const share = ALIGNMENTS.get(align)
  if (share === undefined) throw mistake('align', align, [...ALIGNMENTS.keys()].join(', '))
  return share
}

/** A wrong `outline` or `lineHeight` is passed over, as it was before text had them. */
export function readStyle({ font, fg, bg, outline, bold, align, wrap, lineHeight }: TextOptions): Style {
  // With a font, an empty `fg` has always counted as none, and `bg` has never been checked.
  const hasFg = font === undefined ? fg !== undefined : Boolean(fg)
  const hasBg = font === undefined ? bg !== undefined : isColor(bg)
  if (outline && !isColor(outline)) warnOnce(mistake('outline', outline, 'a colour such as "000000"'))
  if (lineHeight !== undefined && !wholeLineHeight(lineHeight))
    warnOnce(mistake('lineHeight', lineHeight, 'a number of pixels from 2 up'))
  return {
    fg: hasFg ? readColor('fg', fg!) : undefined,
    bg: hasBg ? readColor('bg', bg!) : undefined,
    outline: isColor(outline) ? readColor('outline', outline) : undefined,
    bold,
    before: shareBefore(align),
    wrap: checkedWrap(wrap),
    lineHeight: wholeLineHeight(lineHeight),
  }
}

/** Writes one cell. Without `paper`, the letter stands on the scene. */
export function putLetter(text: TextLayer, at: number, mark: number, ink: Paint, paper?: Paint): void {
  const scene = text.backdropOf(at)
  const behind = paper ? mix(scene, paper.color, paper.share) : scene
  if (glyphOf(mark) !== SPACE && ink.share > 0)
    text.put(at, mark, mix(behind, ink.color, ink.share), behind, paper !== undefined)
  else if (paper) text.blank(at, behind)
  else text.remove(at)
}

/** What writes `words` in the terminal's own letters. `x` and `y` count pixels. */
export function lettersStep(words: string, { x, y }: Point, style: Style): DrawStep {
  const { fg = OWN_INK, bg = style.outline, before, wrap, lineHeight = 0 } = style
  const weight = markOf(0, style.bold ? '1' : '')
  return (_, text) => {
    const { columns, rows, cell } = text
    const lines = wrapLines(linesOf(words), wrap && wrap / cell.width, IN_CELLS).map(glyphsOf)
    let row = -Infinity
    lines.forEach((glyphs, line) => {
      row = Math.max(row + 1, text.rowAt(y + line * lineHeight))
      if (!(row >= 0 && row < rows)) return
      const start = text.columnAt(x, before * glyphs.length)
      const end = Math.min(columns, start + glyphs.length)
      for (let column = Math.max(0, start); column < end; column++)
        putLetter(text, row * columns + column, glyphs[column - start] | weight, fg, bg)
    })
  }
}
