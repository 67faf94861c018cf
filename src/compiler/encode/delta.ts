// The cells that take the screen from one frame to the next, or wipe a sprite off it.
import { ANY, type Color, DEFAULT } from '../../shared/color/color.js'
import { BLANK, type Cells, emptyCells, sameCell, UNTOUCHED } from './grid.js'
import type { Point } from '../../shared/shapes.js'

function blank(cells: Cells, at: number, background: Color): void {
  cells.glyph[at] = BLANK
  cells.fg[at] = ANY
  cells.bg[at] = background
}

/** A sprite with no colours draws in those in force, and is wiped in them too. */
const backgroundUnder = (cells: Cells, at: number): Color => (cells.bg[at] === ANY ? ANY : DEFAULT)

/** Blanks wherever any of `frames` paints. */
export function eraserCells(frames: Cells[]): Cells {
  const eraser = emptyCells(frames[0].width, frames[0].height)
  for (const frame of frames) {
    for (let at = 0; at < frame.glyph.length; at++) {
      if (frame.glyph[at] !== UNTOUCHED) blank(eraser, at, backgroundUnder(frame, at))
    }
  }
  return eraser
}

/** Three ways to get from one frame to the next. */
export interface DeltaCells {
  /** What differs, joined across unchanged cells that look the same. */
  changes: Cells
  /** Blanks where only the frame before painted. */
  vanished: Cells
  /** Those blanks and all of the new frame. */
  whole: Cells
  isAllChanged: boolean
}

/** Compares two frames of one size. */
export function deltaCells(before: Cells, after: Cells): DeltaCells {
  const { width, height } = after
  const whole = emptyCells(width, height)
  whole.glyph.set(after.glyph)
  whole.fg.set(after.fg)
  whole.bg.set(after.bg)
  const changes: Cells = { ...whole, glyph: new Int32Array(width * height) }
  const vanished: Cells = { ...whole, glyph: new Int32Array(width * height) }

  let isAllChanged = true
  let lastChanged = -1
  for (let at = 0; at < width * height; at++) {
    const isDrawn = after.glyph[at] !== UNTOUCHED
    const wasDrawn = before.glyph[at] !== UNTOUCHED
    if (!isDrawn && wasDrawn)
      for (const cells of [whole, vanished]) blank(cells, at, backgroundUnder(before, at))
    if (at % width === 0 || !sameCell(whole, at, whole, at - 1)) lastChanged = -1
    if (!isDrawn && !wasDrawn) continue
    if (sameCell(before, at, after, at)) {
      isAllChanged = false
      continue
    }
    changes.glyph.fill(whole.glyph[at], lastChanged < 0 ? at : lastChanged, at + 1)
    lastChanged = at
  }
  return { changes, vanished, whole, isAllChanged }
}

/** Where a frame's string first moves to, and the string that draws the frame from there. */
export function fromFirstStop(frame: string): { stop: Point; rest: string } {
  const [opening, pen = '', down, across] = /^((?:\x1b\[[\d;]*m)*)(?:\x1b\[(\d*)B)?(?:\x1b\[(\d*)C)?/.exec(
    frame,
  ) ?? ['']
  const steps = (count: string | undefined): number => (count === undefined ? 0 : Number(count || 1))
  return { stop: { x: steps(across), y: steps(down) }, rest: pen + frame.slice(opening.length) }
}
