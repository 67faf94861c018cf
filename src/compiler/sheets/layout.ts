// Where a sprite's frames are, before any of their pixels is read.
import type { Point, Size } from '../../shared/shapes.js'
import type { Tag } from '../../shared/art/tag.js'
import type { Cut, Slice } from '../image/image.js'
import type { Turn } from '../image/sample.js'

/** How the stored part of a frame becomes the whole frame. */
export interface Packing {
  turn?: Turn
  /** Where that part stands in the whole frame, whose size is `size`. */
  offset: Point
  size: Size
  delay?: number
  /** In pixels from the whole frame's top left. */
  pivot?: Point
  /** If there are any, only the pixels of the frame that lie in one of them are its own. */
  triangles?: Point[][]
}

/** One frame. `cut` is what the file holds of it. */
export interface Piece extends Packing {
  /** Which of a series' files, or of an atlas's pages. */
  file: number
  cut: Cut
}

/** Where all the frames of a file, a series or an atlas are. */
export interface Layout {
  count: number
  pieceAt(index: number): Piece
  tags: Record<string, Tag>
  /** What else `tag` may name: frames that need not be side by side. */
  runs?: Map<string, number[]>
  slices: Slice[]
  warnings: string[]
}

/** A frame that was neither trimmed nor turned. */
export const wholePiece = (file: number, cut: Cut, delay?: number): Piece => ({
  file,
  cut,
  offset: { x: 0, y: 0 },
  size: { width: cut.width, height: cut.height },
  delay,
})
