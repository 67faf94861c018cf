// Text in the terminal's own glyphs.
import { DEFAULT } from '../../color/color.js'
import type { Font } from '../font.js'
import { mistake } from '../mistake.js'
import { readColor } from './colors.js'
import { glyphsOf, linesOf } from './graphemes.js'
import { clusterOf, glyphOf, isInCluster, markOf, TAIL } from './marks.js'
import { INK, type Surface } from './surface.js'

/** How text looks. */
export interface TextOptions {
  /** A compiled font to draw it in, with `x` and `y` at its top. By default, the terminal's own letters. */
  font?: Font
  /** `rrggbb` or `rgb`, with or without `#`. By default, the font's own colours or the terminal's. */
  fg?: string
  /** Behind the terminal's own letters. By default, what the scene shows there. */
  bg?: string
  /** For the terminal's own letters. By default false. */
  bold?: boolean
  /** Whether `x` is the start of each line, its middle or its end. By default `left`. */
  align?: 'left' | 'center' | 'right'
}

const ALIGNMENTS = ['left', 'center', 'right']
const SPACE = 0x20

/** Where a line of this width starts. */
export function startOf(x: number, width: number, align = 'left'): number {
  const halves = ALIGNMENTS.indexOf(align)
  if (halves < 0) throw mistake('align', align, ALIGNMENTS.join(', '))
  return Math.floor(x - (halves * width) / 2)
}

/** What writes `text` on a surface. `top` counts cells. */
export function writing(
  text: string,
  x: number,
  top: number,
  options: TextOptions,
): (surface: Surface) => void {
  const { fg, bg, bold, align } = options
  const ink = fg === undefined ? INK : readColor('fg', fg)
  const paper = bg === undefined ? undefined : readColor('bg', bg)
  const style = markOf(0, bold ? '1' : '')
  const lines = linesOf(text).map(glyphsOf)
  const starts = lines.map((glyphs) => startOf(x, glyphs.length, align))

  const put = (surface: Surface, at: number, glyph: number): void => {
    surface.dropGlyph(at)
    // A cell has one background, so the upper pixel stands for both. The text colour cannot be had as one.
    const scene = surface.upper[at] >= 0 ? surface.upper[at] : Math.max(DEFAULT, surface.lower[at])
    if (glyph !== SPACE) surface.setCell(at, ink, paper ?? scene, glyph | style)
    else if (paper !== undefined) surface.setCell(at, paper, paper, 0)
  }
  return (surface) => {
    lines.forEach((glyphs, row) => {
      const y = Math.floor(top) + row
      if (!(y >= 0 && y < surface.height)) return
      const start = starts[row]
      const end = Math.min(surface.width, start + glyphs.length)
      for (let column = Math.max(0, start); column < end; column++)
        put(surface, y * surface.width + column, glyphs[column - start])
    })
  }
}

/** A cluster that has lost a cell, to an edge or to what was drawn over it, cannot be shown. */
export function dropBrokenClusters(surface: Surface): void {
  const { mark, width } = surface
  for (let at = 0; at < mark.length && surface.hasMarks; at++) {
    if (!isInCluster(mark[at])) continue
    const cells = clusterOf(mark[at])?.cells ?? Infinity
    const hasRoom = (at % width) + cells <= width
    if (hasRoom && mark.subarray(at + 1, at + cells).every((each) => glyphOf(each) === TAIL)) {
      // All its cells show the colours of the first.
      surface.upper.fill(surface.upper[at], at, at + cells)
      surface.lower.fill(surface.lower[at], at, at + cells)
      at += cells - 1
    } else {
      surface.dropGlyph(at)
    }
  }
}
