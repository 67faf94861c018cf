import type { Size } from '../shapes.js'

/**
 * Pixels to draw from. Each is a place in `palette`, whose first is transparent. Frames, mirrored and turned pictures
 * share one list of `places`, and go through it by other steps.
 */
export interface Picture extends Size {
  places: Int32Array
  palette: Int32Array
  /** Where in `places` the top left pixel is, and the steps to the pixels beside and below any other. */
  start: number
  across: number
  down: number
}

/** A picture whose places lie row by row from `start` on. */
export const pictureOf = (
  { width, height }: Size,
  places: Int32Array,
  palette: Int32Array,
  start = 0,
): Picture => ({
  width,
  height,
  places,
  palette,
  start,
  across: 1,
  down: width,
})

/** The place in the palette of one pixel. */
export const placeAt = ({ places, start, across, down }: Picture, x: number, y: number): number =>
  places[start + x * across + y * down]

/** Mirrors a picture without copying it. */
export function mirrored(picture: Picture, x: boolean, y: boolean): Picture {
  if (!x && !y) return picture
  const { width, height, places, palette, start, across, down } = picture
  return {
    width,
    height,
    places,
    palette,
    start: start + (x ? (width - 1) * across : 0) + (y ? (height - 1) * down : 0),
    across: x ? -across : across,
    down: y ? -down : down,
  }
}
