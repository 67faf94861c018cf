import type { FontMetrics } from '../../shared/art/font.js'
import type { Border, Point, Rect, Size } from '../../shared/shapes.js'
import type { Tag } from '../../shared/art/tag.js'

/** A compiled image. An imported module has the same fields, less `warnings`. */
export interface Sprite {
  /** The string that draws the first frame at the cursor. */
  sequence: string
  /** In cells. */
  width: number
  /** In cells. */
  height: number
  /** The string that draws each frame at the cursor. */
  frames: string[]
  /** `deltas[i]` turns the frame before it (the last, for 0) into frame i, drawn from the same origin. */
  deltas: string[]
  /** How long each frame shows, in milliseconds. */
  delays: number[]
  /** Blanks every cell that any frame paints. */
  erase: string
  /** The animations by name, from `tags`, an Aseprite file or an atlas. */
  tags: Record<string, Tag>
  /** In cells from the top left: the pivot of a slice or atlas, or else the corner that the frame had untrimmed. */
  pivot: Point
  /** Each frame's own pivot, in cells. `pivot` is the first of them. */
  pivots: Point[]
  /** Its size on a stage that counts pixels, where a cell is one pixel wide and two high. */
  pixels: Size
  /** Where an atlas's frames differ in size, the rectangle of each, in those pixels. Otherwise it is empty. */
  boxes: Rect[]
  /** The option `border`, in those pixels. */
  border?: Border
  /** If it is a font, how its frames make up words. */
  metrics?: FontMetrics
  /** The threshold used, which `maxChars` may have raised. */
  threshold: number
  /** Things that are probably not what was meant, such as an image with nothing to draw. */
  warnings: string[]
}
