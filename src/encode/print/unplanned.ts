// A string for a stage, which only reads its pixels back: each pen's runs in reading order, with no search. It is a
// little longer than a planned one, and draws the same wherever it is printed.
import { ANY } from '../../color/color.js'
import { type Cells, type Encoding, glyphText, sameCell, UNTOUCHED } from '../grid.js'
import { csi } from './csi.js'
import { BACKGROUND, colorParameters, FOREGROUND } from './pen.js'
import { ESC, RESTORE, SAVE } from './spelling.js'

/** Whether the options that bear on a string are all at their defaults, which is all that this printer knows. */
export const canGoUnplanned = ({ dialect, cursor, end, reset, block, optimize, halves }: Encoding): boolean =>
  halves &&
  dialect === 'portable' &&
  cursor === 'save' &&
  end === 'last' &&
  reset &&
  !block &&
  optimize === 'size'

/** The first cell of each run, by its pen. */
function runsByPen(cells: Cells): number[][] {
  const { width, glyph, fg, bg } = cells
  const byForeground = new Map<number, Map<number, number[]>>()
  for (let at = 0; at < glyph.length; at++) {
    if (glyph[at] === UNTOUCHED || (at % width > 0 && sameCell(cells, at, cells, at - 1))) continue
    const pens = byForeground.get(fg[at]) ?? new Map<number, number[]>()
    const runs = pens.get(bg[at])
    if (runs) runs.push(at)
    else byForeground.set(fg[at], pens.set(bg[at], [at]))
  }
  return [...byForeground.values()].flatMap((pens) => [...pens.values()])
}

const step = (by: number, back: string, on: string): string =>
  by === 0 ? '' : csi(Math.abs(by), by < 0 ? back : on)

/** For an encoding that `canGoUnplanned`. */
export function printUnplanned(cells: Cells): string {
  const { width, glyph, fg, bg } = cells
  const starts = runsByPen(cells).flat()
  if (starts.length === 0) return ''
  // The cursor must end after the last cell, so that run goes last.
  const last = starts.reduce((most, at) => Math.max(most, at))
  const pieces = [`${ESC}[m${SAVE}`]
  let [x, y, heldFg, heldBg] = [0, 0, ANY, ANY]
  for (const at of [...starts.filter((each) => each !== last), last]) {
    // The last column may be the screen's, where terminals differ. A restore may or may not bring colours back.
    if (x === width) {
      pieces.push(RESTORE)
      ;[x, y, heldFg, heldBg] = [0, 0, ANY, ANY]
    }
    const codes: string[] = []
    if (fg[at] !== ANY && fg[at] !== heldFg) codes.push(colorParameters(fg[at], FOREGROUND, 'portable'))
    if (bg[at] !== heldBg) codes.push(colorParameters(bg[at], BACKGROUND, 'portable'))
    if (codes.length > 0) pieces.push(`${ESC}[${codes.join(';')}m`)
    if (fg[at] !== ANY) heldFg = fg[at]
    heldBg = bg[at]

    const column = at % width
    const row = (at - column) / width
    let count = 1
    while (column + count < width && sameCell(cells, at + count, cells, at)) count++
    pieces.push(step(row - y, 'A', 'B'), step(column - x, 'D', 'C'), glyphText(glyph[at]).repeat(count))
    x = column + count
    y = row
  }
  return `${pieces.join('')}${ESC}[m`
}
