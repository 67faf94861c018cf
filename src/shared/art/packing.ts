// Art's pixels as text. Users store it, so what is written here must stay readable.
//
// The text is whole numbers, each in digits of five bits from `?` to `~`, lowest first. A sixth bit says that more
// follow. They give the pixels of all frames in reading order, each as one of:
//
//     NEW_COLOR, colour          a colour that has not come yet, which takes the next place in the palette
//     COPY, distance, count      the pixels from that far back, which may run on into themselves
//     COPY_AGAIN, count          likewise, from as far back as the last copy
//     REPEAT, count              more of the last pixel
//     FIRST_PLACE + place        a colour of the palette, whose first is transparent
import { NOTHING } from './pixel.js'

/** The number with which each of those starts. */
export const [NEW_COLOR, COPY, COPY_AGAIN, REPEAT, FIRST_PLACE] = [0, 1, 2, 3, 4]
/** The code of `?`. */
export const FIRST_DIGIT = 63
/** How much of a number each digit holds. */
export const DIGIT_BITS = 5
/** The bit of a digit which says that more follow. */
export const MORE = 1 << DIGIT_BITS
/** A colour is written with its alpha inverted, so that an opaque one is a smaller number. */
export const ALPHA_BITS = 0xff << 24

/** Fills a stretch with what lies `distance` before it. What has been copied can be copied again, so each step doubles. */
function copyBack(pixels: Int32Array, start: number, end: number, distance: number): void {
  const from = start - distance
  for (let at = start; at < end && distance > 0; at += at - from)
    pixels.copyWithin(at, from, from + Math.min(at - from, end - at))
}

/** `count` is the number of pixels over all frames. */
export function unpack(text: string, count: number): Int32Array {
  const pixels = new Int32Array(count)
  const palette = [NOTHING]
  let next = 0
  const read = (): number => {
    let number = 0
    for (let shift = 0, digit = MORE; digit >= MORE; shift += DIGIT_BITS) {
      digit = text.charCodeAt(next++) - FIRST_DIGIT
      number |= (digit & (MORE - 1)) << shift
    }
    return number
  }

  let distance = 1
  for (let at = 0; at < count && next < text.length;) {
    const code = read()
    if (code >= FIRST_PLACE) pixels[at++] = palette[code - FIRST_PLACE]
    else if (code === NEW_COLOR) {
      pixels[at] = read() ^ ALPHA_BITS
      palette.push(pixels[at++])
    } else {
      if (code === COPY) distance = read()
      const back = code === REPEAT ? 1 : distance
      const end = Math.min(count, at + read())
      copyBack(pixels, at, end, back)
      at = end
    }
  }
  return pixels
}
