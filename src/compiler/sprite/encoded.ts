import type { Cells, Encoding } from '../encode/grid.js'

/** A string, and the cells that it paints. */
export interface Encoded {
  text: string
  cells: Cells
  /** How it was drawn otherwise than a frame. */
  changes?: Partial<Encoding>
  /** What the string starts with, before it paints those cells. */
  lead?: string
}
