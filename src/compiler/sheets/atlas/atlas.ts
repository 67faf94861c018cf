// What an atlas says, whichever program wrote it.
import type { InputFile } from '../../files/inputs.js'
import type { Rect, Size } from '../../../shared/shapes.js'
import type { Tag } from '../../../shared/art/tag.js'
import type { Slice } from '../../image/image.js'
import type { Turn } from '../../image/sample.js'
import type { Packing } from '../layout.js'

/** The mend for a bad value in an atlas. */
export const EXPORT_AGAIN = 'Export the atlas again.'

/** One frame of an atlas. */
export interface AtlasRegion extends Packing {
  name: string
  /** An index into the atlas's pages. */
  page: number
  /** What the page holds of it, as it lies there. */
  rect: Rect
  /** Where it is described, for errors. */
  file: string
  line: number
}

/** What one atlas file lists. */
export interface AtlasListing {
  /** The images' names, from the atlas's folder. */
  pageNames: string[]
  regions: AtlasRegion[]
  /** Aseprite's tags. They count each sprite's own frames, which need not be the atlas's. */
  tags?: [string, Tag][]
  /** The names of Aseprite's layers. */
  layers?: string[]
  /** The version of the program that wrote it. */
  version?: string
  /** The names of each animation's frames. */
  animations?: [string, string[]][]
  slices?: Slice[]
  /** The files that list the atlas's other pages. */
  relatedFiles?: string[]
}

/** An atlas with its images. */
export interface Atlas extends Omit<AtlasListing, 'pageNames' | 'relatedFiles'> {
  /** Undefined stands for the image that the atlas was asked for with. */
  pages: (InputFile | undefined)[]
  warnings: string[]
}

/** The size that a rectangle has after a quarter turn, if it has had one. */
export const turnedSize = ({ width, height }: Size, turn: Turn | undefined): Size =>
  turn ? { width: height, height: width } : { width, height }
