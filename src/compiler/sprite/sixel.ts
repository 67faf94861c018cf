// What a sprite has besides its frames, when those are sixel.
import { ANY, DEFAULT } from '../../shared/color/color.js'
import { CELL } from '../../shared/sixel.js'
import { shortest } from '../encode/encode.js'
import { BLANK, type Cells, emptyCells, type Encoded, sameCell, UNTOUCHED } from '../encode/grid.js'
import { sizeInCells } from '../encode/sixel/sixel.js'
import type { Drawing } from './compile.js'

/** Blanks each cell in which any frame has a pixel, since a sixel cannot make one transparent again. */
export async function drawSixelEraser({ grids, draw, settings }: Drawing): Promise<Encoded> {
  const { width, height } = sizeInCells(grids[0])
  const cells = emptyCells(width, height)
  cells.fg.fill(ANY)
  cells.bg.fill(DEFAULT)
  for (const pixels of grids) {
    pixels.glyph.forEach((glyph, at) => {
      const [x, y] = [at % pixels.width, Math.floor(at / pixels.width)]
      if (glyph !== UNTOUCHED)
        cells.glyph[Math.floor(y / CELL.height) * width + Math.floor(x / CELL.width)] = BLANK
    })
  }
  const changes = {
    isSixel: false,
    end: 'origin',
    effort: settings.effort === 'fast' ? 'fast' : 'normal',
  } as const
  return { text: await draw(cells, changes), cells, changes }
}

/** Paints over the frame before. Where a pixel goes away, it has to erase that first. */
export async function drawSixelDelta(
  { grids, frames, draw, settings }: Drawing,
  index: number,
  eraser: Encoded,
): Promise<Encoded> {
  const [before, after] = [grids[(index || grids.length) - 1], grids[index]]
  if (before.glyph.some((glyph, at) => glyph !== UNTOUCHED && after.glyph[at] === UNTOUCHED)) {
    const lead = settings.block ? '' : eraser.text
    return { text: lead + frames[index], cells: after, lead }
  }
  // In xterm.js a picture takes the place of the one before in each of its cells, so only Conhost can be sent less.
  if (settings.dialect !== 'conhost')
    return { text: frames[index] === frames.at(index - 1) ? '' : frames[index], cells: after }
  const changes: Cells = {
    ...after,
    glyph: after.glyph.map((glyph, at) => (sameCell(before, at, after, at) ? UNTOUCHED : glyph)),
  }
  const text = shortest([await draw(changes), frames[index]])
  return { text, cells: text === frames[index] ? after : changes }
}
