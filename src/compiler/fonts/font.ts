// A font as any kind of file describes it.
import type { InputFile } from '../files/inputs.js'
import type { Image } from '../image/image.js'
import type { Point, Rect } from '../../shared/shapes.js'

/** Where a character's pixels are, and where they go. */
export interface BitmapGlyph {
  /** Its place in the font's `pages`. */
  page: number
  rect: Rect
  /** From where the character starts, and from the top of the line. */
  offset: Point
  advance: number
  /** The line of the file that describes it. */
  line?: number
}

/** An image with glyphs on it: a file that has not been decoded yet, or one that is drawn when it is read. */
export type FontPage = InputFile | { name: string; image: Image }

/** A font whose glyphs lie on images. */
export interface BitmapFont {
  pages: FontPage[]
  /** For each page, the size that the font's file says that it has, such as `256x256`. */
  statedSizes?: (string | undefined)[]
  lineHeight: number
  glyphs: Map<string, BitmapGlyph>
  /** By a pair of characters. */
  kerning: Map<string, number>
  /** If its pages hold distances from the outlines, over how many pixels those run. */
  distanceRange?: number
  /** Whether its glyphs were drawn from outlines, with soft edges. */
  isSmooth?: boolean
  warnings?: string[]
}

/** A font that has its glyphs in its own file. Only those that are kept are ever drawn. */
export interface FontFile extends InputFile {
  /** Its place in `DOCUMENT_KINDS`, since a function could not go to a worker. */
  kind: number
}
