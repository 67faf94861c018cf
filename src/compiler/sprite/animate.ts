// The strings that move a drawing on or take it away, and the whole sprite that they make up.
import { ANY } from '../../shared/color/color.js'
import { DIALECTS } from '../../shared/dialects.js'
import { deltaCells, eraserCells, fromFirstStop } from '../encode/delta.js'
import { shortest } from '../encode/encode.js'
import type { Cells, Encoded } from '../encode/grid.js'
import type { Drawing } from './compile.js'
import { drawSixelDelta, drawSixelEraser } from './sixel.js'
import type { Sprite } from './sprite.js'

/** For each frame, the shortest string found that turns the frame before into it. */
export function drawDeltas(drawing: Drawing, eraser: Encoded): Promise<Encoded[]> {
  const drawOne = drawing.settings.mode === 'sixel' ? drawSixelDelta : drawDelta
  return Promise.all(drawing.grids.map((_, index) => drawOne(drawing, index, eraser)))
}

async function drawDelta(drawing: Drawing, index: number, eraser: Encoded): Promise<Encoded> {
  const { grids, frames, draw, settings } = drawing
  const before = grids[(index || grids.length) - 1]
  const { changes, whole, vanished, isAllChanged } = deltaCells(before, grids[index])
  // Rows cannot pass over a cell, so a change takes the whole frame.
  if (!DIALECTS[settings.dialect].moves)
    return { text: frames[index] === frames.at(index - 1) ? '' : frames[index], cells: whole }
  const changed = await draw(changes)
  if (changed === '') return { text: '', cells: changes }
  // Repainting what has not changed lets layers run under each other again.
  let text = isAllChanged ? changed : shortest([changed, await draw(whole)])

  // The planner may do worse on two jobs at once than on each alone, so wiping and then drawing competes too.
  const tryWiping = async (cells: Cells, { stop, rest } = fromFirstStop(frames[index])): Promise<void> => {
    if (settings.block) return
    const wipe = await draw(cells, { effort: effortForOneColor(drawing), ...(rest !== '' && { end: stop }) })
    text = shortest([text, wipe === '' ? frames[index] : wipe + rest])
  }
  await tryWiping(vanished)
  await tryWiping(eraserCells([before, grids[index]]))
  // Last, since it may blank a cell a little before the frame that would have done so anyway.
  if (Buffer.byteLength(text) > Buffer.byteLength(eraser.text + frames[index])) {
    await tryWiping(eraser.cells)
    await tryWiping(eraser.cells, { stop: { x: 0, y: 0 }, rest: frames[index] })
  }
  return { text, cells: text === changed ? changes : whole }
}

/** With one colour there is no order to search, so `max` would take its time for next to nothing. */
const effortForOneColor = ({ settings }: Drawing): 'fast' | 'normal' =>
  settings.effort === 'fast' ? 'fast' : 'normal'

/** The string that blanks every cell that any frame paints. */
export async function drawEraser(drawing: Drawing): Promise<Encoded> {
  if (drawing.settings.mode === 'sixel') return drawSixelEraser(drawing)
  const cells = eraserCells(drawing.grids)
  return { text: await drawing.draw(cells, { effort: effortForOneColor(drawing) }), cells }
}

/** The cells that any of `frames` paints, blanked in whatever background is in force. */
export async function drawShape(drawing: Drawing, frames: Cells[]): Promise<Encoded> {
  const cells = eraserCells(frames)
  cells.bg.fill(ANY)
  const changes = { effort: effortForOneColor(drawing), style: [], halves: false, isColorless: true }
  return { text: await drawing.draw(cells, changes), cells, changes }
}

/** A sprite without the strings that take longest to plan. */
export function framesOnly(drawing: Drawing): Omit<Sprite, 'deltas' | 'erase'> {
  const { width, height, frames, delays, tags, threshold, warnings } = drawing
  const { pivot, pivots, pixels, boxes, border, metrics } = drawing
  const measures = {
    width,
    height,
    pivot,
    pivots,
    pixels,
    boxes,
    ...(border && { border }),
    ...(metrics && { metrics }),
  }
  return { sequence: frames[0], frames, delays, tags, ...measures, threshold, warnings }
}

/** Plans the rest of a sprite's strings. */
export async function toSprite(drawing: Drawing): Promise<Sprite> {
  const eraser = await drawEraser(drawing)
  const deltas =
    drawing.frames.length > 1 ? (await drawDeltas(drawing, eraser)).map((delta) => delta.text) : ['']
  return { ...framesOnly(drawing), deltas, erase: eraser.text }
}
