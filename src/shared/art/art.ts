// A compiled image for a stage.
import type { Border, Point, Rect } from '../shapes.js'
import type { Still } from './figure.js'
import type { FontMetrics } from './font.js'
import { unpack } from './packing.js'
import { type Picture, pictureOf } from './picture.js'
import type { Tag } from './tag.js'

/** What `as=stage` gives for an image or a font. It is plain data, so it can be stored as JSON. All of it counts pixels. */
export interface Art<TagName extends string = string> {
  /** What errors call it: its file's name, if it had one. */
  name?: string
  /** Of each frame. */
  width: number
  /** Of each frame. */
  height: number
  /** How long each frame shows, in milliseconds. There is one for each frame. */
  delays: number[]
  /** The animations by name. */
  tags: Record<TagName, Tag>
  /** The first frame's pivot. */
  pivot: Point
  /** The point by which each frame is held: that of `pivot`, a slice or an atlas, or else its untrimmed corner. */
  pivots: Point[]
  /** Where an atlas's frames differ in size, the rectangle of each. Otherwise it is empty. */
  boxes: Rect[]
  /** From the option `border`, or an Aseprite slice's centre. */
  border?: Border
  /** If it is a font, how its frames make up words. */
  metrics?: FontMetrics
  /** The frames' pixels with their alpha, for a stage to read. */
  packed: string
}

/** Whether something that a game has handed over is art, or a module of it. */
export const isArt = (given: unknown): given is Art => typeof (given as Art | undefined)?.packed === 'string'

interface Unpacked extends Pick<Art, 'packed' | 'width' | 'height'> {
  pixels: Int32Array
  /** Those of the frames that have been drawn. */
  pictures: Map<number, Picture>
}

const unpacked = new WeakMap<Art, Unpacked>()

function pictureFor(art: Art, frame: number): Picture {
  const { packed, width, height, delays } = art
  const count = width * height
  let known = unpacked.get(art)
  // A save under `tsprite dev` gives the same object new pixels, or the same ones in another shape.
  if (known?.packed !== packed || known.width !== width || known.height !== height) {
    known = { packed, width, height, pixels: unpack(packed, count * delays.length), pictures: new Map() }
    unpacked.set(art, known)
  }
  const { pixels, pictures } = known
  const picture = pictures.get(frame) ?? pictureOf(art, pixels.subarray(frame * count, (frame + 1) * count))
  pictures.set(frame, picture)
  return picture
}

/** One of its frames. */
export function stillOf(art: Art, frame: number): Still {
  const { width, height, boxes, pivots, border } = art
  const box = boxes[frame] ?? { x: 0, y: 0, width, height }
  return { picture: pictureFor(art, frame), box, pivot: pivots[frame], border }
}
