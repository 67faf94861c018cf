// `key=edge`: hides the ground that touches the border, and nothing that the picture encloses.
import { blue, type Color, green, red, rgb } from '../../shared/color/color.js'
import { distance } from '../../shared/color/distance.js'
import { borderOf, flood, forNeighbours } from './flood.js'
import { ALIKE, groundOf } from './ground.js'
import { type Bitmap, colorAt, setColor } from './picture.js'

/** An edge is soft if this share of it lies between the ground's colour and the figure's, in more shades than pixel art has. */
const LEAST_SOFT_SHARE = 0.3
const FEWEST_SHADES = 8
/** Fewer are enough if they can hardly be told from the ground, as at the end of a shadow. */
const FEWEST_FAINT_SHADES = 5
const DARK = 64
/** A soft edge is about this many pixels wide. */
const REACH = 2
/** A pixel on it is hidden unless it has this share of the contrast of the fullest pixel within reach. */
const LEAST_CONTRAST = 0.7
/** A JPEG leaves specks round a figure that are up to this far from the ground's colour. */
const SPECK = 110
/** The channels of a vivid colour differ by this much. */
const VIVID = 128

/** Marks the ground that can be reached from the border. What is transparent already lets it through. */
export function outsideOf(image: Bitmap, ground: Color, range: number): Uint8Array {
  const { data } = image
  return flood(
    image,
    borderOf(image),
    (at) => data[4 * at + 3] === 0 || distance(colorAt(data, at), ground) <= range,
  )
}

/** The pixels that are not `outside`, but lie next to it. */
function rimOf(image: Bitmap, outside: Uint8Array): number[] {
  const rim: number[] = []
  let touches = 0
  const look = (at: number): void => void (touches += outside[at])
  for (let at = 0; at < outside.length; at++) {
    if (outside[at]) continue
    touches = 0
    forNeighbours(image, at, look)
    if (touches > 0) rim.push(at)
  }
  return rim
}

/** Within reach of a pixel: the colour that is least like the ground, and whether most pixels are outside. */
function lookAround(
  { width, height, data }: Bitmap,
  ground: Color,
  outside: Uint8Array,
  at: number,
): { fullest: Color; isAdrift: boolean } {
  const [column, row] = [at % width, Math.floor(at / width)]
  let fullest = ground
  let balance = 0
  for (let y = Math.max(0, row - REACH); y <= Math.min(height - 1, row + REACH); y++) {
    for (let x = Math.max(0, column - REACH); x <= Math.min(width - 1, column + REACH); x++) {
      const color = colorAt(data, y * width + x)
      balance += outside[y * width + x] ? 1 : -1
      if (!outside[y * width + x] && distance(color, ground) > distance(fullest, ground)) fullest = color
    }
  }
  return { fullest, isAdrift: balance > 0 }
}

/** Whether the figure fades into its ground, so that to hide only the ground's exact colour leaves a ring. */
export const hasSoftEdge = (frames: Bitmap[], ground: Color): boolean =>
  frames.some((frame) => fadesInto(frame, ground))

function fadesInto(image: Bitmap, ground: Color): boolean {
  const outside = outsideOf(image, ground, 0)
  const rim = rimOf(image, outside)
  const colorsOf = (pixels: number[]): number => new Set(pixels.map((at) => colorAt(image.data, at))).size
  const faint = rim.filter((at) => distance(colorAt(image.data, at), ground) <= ALIKE)
  if (colorsOf(faint) >= FEWEST_FAINT_SHADES && faint.length > LEAST_SOFT_SHARE * rim.length) return true
  // Every shaded sprite darkens towards its outline, which on black would pass for a blend.
  if (lumaOf(ground) < DARK) return false
  const blends = rim.filter((at) => {
    const color = colorAt(image.data, at)
    const { fullest } = lookAround(image, ground, outside, at)
    const detour = distance(ground, color) + distance(color, fullest) - distance(ground, fullest)
    return distance(color, fullest) > ALIKE && detour < ALIKE / 4
  })
  return colorsOf(blends) >= FEWEST_SHADES && blends.length > LEAST_SOFT_SHARE * rim.length
}

/** Adds to `outside` the pixels round the figure that are mostly ground, and the specks. */
function peelRing(image: Bitmap, ground: Color, outside: Uint8Array): void {
  for (let round = 0; round <= REACH; round++) {
    const ring = rimOf(image, outside).filter((at) => {
      const { fullest, isAdrift } = lookAround(image, ground, outside, at)
      const own = distance(colorAt(image.data, at), ground)
      return own < LEAST_CONTRAST * distance(fullest, ground) || (isAdrift && own < SPECK)
    })
    for (const at of ring) outside[at] = 1
  }
}

/** Lightness as a JPEG stores it. */
const lumaOf = (color: Color): number => (77 * red(color) + 150 * green(color) + 29 * blue(color)) >> 8

/** A JPEG blurs hue more than lightness, so a vivid ground stains what is left of the edge. That gets its neighbour's hue. */
function cleanStain(image: Bitmap, ground: Color, outside: Uint8Array): void {
  const channels = [red(ground), green(ground), blue(ground)]
  if (Math.max(...channels) - Math.min(...channels) < VIVID) return
  const rim = rimOf(image, outside)
  const colors = rim.map((at) => {
    const { fullest } = lookAround(image, ground, outside, at)
    const lift = lumaOf(colorAt(image.data, at)) - lumaOf(fullest)
    const lifted = (channel: number): number => Math.max(0, Math.min(255, channel + lift))
    return rgb(lifted(red(fullest)), lifted(green(fullest)), lifted(blue(fullest)))
  })
  rim.forEach((at, i) => setColor(image.data, at, colors[i], image.data[4 * at + 3]))
}

/** Without a `range`, it allows for as much noise as it finds. It gives a warning if there is no ground to hide. */
export function hideGround(images: Bitmap[], range: number | undefined, isJpeg: boolean): string[] {
  const ground = groundOf(images)
  if (!ground) {
    const isBare = images.every((image) => borderOf(image).some((at) => image.data[4 * at + 3] < 255))
    return isBare
      ? []
      : ['key=edge hides nothing, as no one colour runs along the border. Give key that colour, or drop it.']
  }
  const { color, noise } = ground
  const isSoft = range === undefined && (isJpeg || hasSoftEdge(images, color))
  for (const image of images) {
    const outside = outsideOf(image, color, isSoft ? ALIKE + 2 * noise : (range ?? 0))
    if (isSoft) {
      peelRing(image, color, outside)
      cleanStain(image, color, outside)
    }
    for (let at = 0; at < outside.length; at++) if (outside[at]) image.data[4 * at + 3] = 0
  }
  return []
}
