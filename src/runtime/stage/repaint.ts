// Paints the cells that differ between two frames, with the planner.
import { ANY, DEFAULT } from '../../color/color.js'
import type { Dialect } from '../../encode/dialects.js'
import { type Cells, emptyCells, FULL_BLOCK, LOWER_HALF, SPACE, UPPER_HALF } from '../../encode/grid.js'
import type { Point } from '../../shapes.js'
import { sweep } from '../../encode/sweep.js'
import { glyphOf, INK, type Surface, styleOf, TAIL } from './surface.js'
import { isWide } from './text.js'

/** Copies a cell into the planner's form. */
function copyCell({ upper, lower, mark }: Surface, at: number, { glyph, fg, bg }: Cells): void {
  const [top, bottom] = [upper[at], lower[at]]
  // The greater colour is the foreground, so both ways up of a pair share a pen. The text colour can only be that.
  const isTopInk = mark[at] !== 0 || top === INK || (bottom !== INK && top > bottom)
  const ink = isTopInk ? top : bottom
  glyph[at] =
    glyphOf(mark[at]) ||
    (top !== bottom ? (isTopInk ? UPPER_HALF : LOWER_HALF) : top === INK ? FULL_BLOCK : SPACE)
  fg[at] = glyph[at] === SPACE && mark[at] === 0 ? ANY : ink === INK ? DEFAULT : ink
  bg[at] = top === INK && bottom === INK ? DEFAULT : isTopInk ? bottom : top
}

/** It leaves the colours at default. */
export function repaint(before: Surface, after: Surface, dialect: Dialect, origin: Point): string {
  const { width, height, mark } = after
  // The planner takes one style at a time. Double-width glyphs come last, when nothing more can break one.
  const narrow = new Map<string, Cells>()
  const wide = new Map<string, Cells>()
  for (let at = 0, lastChanged = -1; at < width * height; at++) {
    if (lastChanged >= 0 && (at % width === 0 || !after.equalsAt(at, after, at - 1))) lastChanged = -1
    if (after.equalsAt(at, before, at) || glyphOf(mark[at]) === TAIL) continue
    const [byStyle, style] = [isWide(mark[at]) ? wide : narrow, styleOf(mark[at])]
    let cells = byStyle.get(style)
    if (!cells) byStyle.set(style, (cells = emptyCells(width, height)))
    // Going over unchanged cells of the same look is shorter than a move, if they are spaces or there is one.
    const isBridged = lastChanged >= 0 && (at - lastChanged < 3 || after.upper[at] === after.lower[at])
    for (let each = isBridged ? lastChanged + 1 : at; each <= at; each++) copyCell(after, each, cells)
    lastChanged = at
  }

  let text = ''
  for (const byStyle of [narrow, wide]) {
    for (const [style, cells] of byStyle) {
      const encoding = { dialect, style: style ? style.split(',').map(Number) : [], halves: !style }
      text += sweep(cells, encoding, origin, byStyle === wide)
    }
  }
  return text
}
