// Text on a stage: in the terminal's own letters, or in a font.
import type { Art } from '../../shared/art/art.js'
import { type Font, setWords, widthOf } from '../../shared/art/font.js'
import { mix, OWN_FOREGROUND } from '../../shared/art/pixel.js'
import { checkedWrap, type Ruler, wrapLines, type Wrapping } from '../../shared/art/wrap.js'
import { SPACE } from '../../shared/dialects.js'
import { mistake } from '../../shared/messages.js'
import { glyphsOf, graphemesOf, linesOf } from '../text/graphemes.js'
import type { TextLayer } from '../text/layer.js'
import { markOf } from '../text/marks.js'
import { type Paint, readColor } from './colors.js'
import type { DrawStep } from './output.js'
import { type Drawable, spriteStep } from './sprites.js'

/** How text looks. */
export interface TextOptions extends Wrapping {
  /** A compiled font to draw it in, with `x` and `y` at its top. By default, the terminal's own letters. */
  font?: Art | Font
  /** `rrggbb`, `rgb` or `aarrggbb`, with or without `#`. By default, the font's own colours or the terminal's. */
  fg?: string
  /** Behind the terminal's own letters. By default, what the scene shows there. */
  bg?: string
  /** For the terminal's own letters. By default false. */
  bold?: boolean
  /** Whether `x` is the start of each line, its middle or its end. By default `left`. */
  align?: 'left' | 'center' | 'right'
}

/** How much of a line lies before its position. */
const ALIGNMENTS = new Map([
  ['left', 0],
  ['center', 0.5],
  ['right', 1],
])
const OWN_INK: Paint = { color: OWN_FOREGROUND, share: 1 }
const IN_CELLS: Ruler = { widthOf: (line) => glyphsOf(line).length, charactersOf: graphemesOf }

function shareBefore(align = 'left'): number {
  const share = ALIGNMENTS.get(align)
  if (share === undefined) throw mistake('align', align, [...ALIGNMENTS.keys()].join(', '))
  return share
}

/** What writes `words` in the terminal's own letters. `x` and `y` count pixels. */
export function lettersStep(words: string, x: number, y: number, options: TextOptions): DrawStep {
  const { fg, bg, bold, align, wrap } = options
  const ink = fg === undefined ? OWN_INK : readColor('fg', fg)
  const paper = bg === undefined ? undefined : readColor('bg', bg)
  const style = markOf(0, bold ? '1' : '')
  const width = checkedWrap(wrap)
  const before = shareBefore(align)

  const put = (text: TextLayer, at: number, glyph: number): void => {
    const scene = text.backdropOf(at)
    const behind = paper ? mix(scene, paper.color, paper.share) : scene
    if (glyph !== SPACE && ink.share > 0)
      text.put(at, glyph | style, mix(behind, ink.color, ink.share), behind, paper !== undefined)
    else if (paper) text.blank(at, behind)
    else text.remove(at)
  }
  return (_, text) => {
    const { columns, rows, cell } = text
    const lines = wrapLines(linesOf(words), width && width / cell.width, IN_CELLS).map(glyphsOf)
    lines.forEach((glyphs, line) => {
      const row = text.rowAt(y) + line
      if (!(row >= 0 && row < rows)) return
      const start = text.columnAt(x, before * glyphs.length)
      const end = Math.min(columns, start + glyphs.length)
      for (let column = Math.max(0, start); column < end; column++)
        put(text, row * columns + column, glyphs[column - start])
    })
  }
}

/** What draws each glyph of `words` in a font. `x` and `y` count pixels. */
export function glyphSteps(
  font: Art | Font,
  words: string | number,
  x: number,
  y: number,
  { align, fg, wrap }: TextOptions,
): DrawStep[] {
  const lines = setWords(font, words, wrap)
  const before = shareBefore(align)
  // A colour's alpha fades the glyphs, where a tint's would only leave them more of their own colours.
  const opacity = fg ? readColor('fg', fg).share : undefined
  const tint = opacity === undefined || opacity === 1 ? fg : fg?.slice(-6)
  return lines.flatMap((line, row) => {
    const left = Math.floor(x - before * widthOf(line))
    const top = y + row * font.metrics!.lineHeight
    return line.flatMap(([start, frame]) =>
      frame === undefined
        ? []
        : spriteStep(font as Drawable, left + start, top, { frame, anchor: 'pivot', tint, opacity }, 1),
    )
  })
}
