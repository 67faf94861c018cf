// Large pictures made by formula, and what a string draws of them.
import { convert } from 'tsprite'
import { art, seededRandom, toSharp } from './images.js'

export const NOTHING = [0, 0, 0, 0]

/** `paint(x, y)` gives red, green, blue and perhaps alpha. */
export function painted(width, height, paint) {
  const data = new Uint8Array(4 * width * height)
  for (let at = 0; at < width * height; at++) {
    const [r, g, b, a = 255] = paint(at % width, Math.floor(at / width))
    data.set([r, g, b, a], 4 * at)
  }
  return { width, height, data }
}

/** A shaded oval of 170x240. `round(away)` gives what lies outside it, where `away` is 0 at its edge and 1 at the picture's. */
export const rock = (round = () => NOTHING) =>
  painted(170, 240, (x, y) => {
    const radius = Math.hypot((x - 85) / 85, (y - 120) / 120)
    return radius < 0.75 ? [60 + (x >> 1), 40 + (y >> 1), 70] : round(4 * (radius - 0.75))
  })

/** A pale oval of this `alpha(y)`, with two solid eyes. */
export const ghost = (alpha) =>
  painted(170, 240, (x, y) => {
    if (Math.hypot(Math.abs(x - 85) - 30, y - 90) < 16) return [10, 10, 40]
    return Math.hypot((x - 85) / 85, (y - 120) / 120) < 0.9 ? [200, 210, 250, alpha(y)] : NOTHING
  })

/** The pixels that a string of `dialect=rows` in `bg` draws. */
export function pixelsOfRows(text) {
  const rows = text.split('\n').map((row) => {
    let color = NOTHING
    return [...row.matchAll(/\x1b\[([\d;]*)m|[^]/g)].flatMap(([, parameters]) => {
      if (parameters === undefined) return [color]
      const channels = /48;2;(\d+);(\d+);(\d+)/.exec(parameters)
      color = channels ? channels.slice(1).map(Number) : NOTHING
      return []
    })
  })
  return painted(rows[0].length, rows.length, (x, y) => rows[y][x])
}

/** Each frame's pixels, as its string draws them. */
export const drawnFrames = async (source, options) =>
  (await convert(source, { ...options, dialect: 'rows' })).frames.map(pixelsOfRows)

export const drawn = async (source, options) => (await drawnFrames(source, options))[0]

/** Each pixel as 0xrrggbb, or undefined where it is transparent. */
export const colorsOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) =>
    data[4 * i + 3] > 0 ? (data[4 * i] << 16) | (data[4 * i + 1] << 8) | data[4 * i + 2] : undefined,
  )

/** Whether each pixel is drawn. */
export const outlineOf = (image) => colorsOf(image).map((color) => color !== undefined)

/** Soft hills of colour with some grain, as in a photo. */
export function landscape(width, height, seed = 1) {
  const random = seededRandom(seed)
  const wave = (along) => Math.abs((along % 400) - 200)
  return painted(width, height, (x, y) => {
    const [u, v] = [Math.floor((340 * x) / width), Math.floor((480 * y) / height)]
    return [wave(u + v), wave(u + v + 40), wave((u * v) >> 9)].map((value) => 20 + value + random(12))
  })
}

/** Pixel art of many colours, some of them nearly alike, with holes. */
export const bird = (width = 17, height = 12) =>
  painted(width, height, (x, y) =>
    (x * 7 + y * 3) % 5 ? [40 * ((x + y) % 6), 50 * ((x * y) % 5), 90 + (x % 2)] : NOTHING,
  )

export const pixelOf = ({ width, data }, x, y) => [
  ...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1)),
]

/** With its pixels repeated. A `shift` of 0 or 0.5 gives the two ways in which editors round. */
export const enlarged = (image, width, height, shift = 0) =>
  painted(width, height, (x, y) =>
    pixelOf(
      image,
      Math.floor(((x + shift) * image.width) / width),
      Math.floor(((y + shift) * image.height) / height),
    ),
  )

/** Four upright lines of 5 pixels on 170x240. */
export const bars = (paper) =>
  painted(170, 240, (x) => ([23, 59, 103, 139].some((at) => x >= at && x < at + 5) ? [0, 0, 0] : paper))

/** A circle of one thin line on 340x340. */
export const hoop = (paper) =>
  painted(340, 340, (x, y) => (Math.abs(Math.hypot(x - 170, y - 170) - 125) < 1 ? [0, 0, 0] : paper))

export const toJpeg = (image, quality = 75) => toSharp(image).jpeg({ quality }).toBuffer()

/** A disc of radius 100 on 255x264. */
export const disc = (ink, ground) =>
  painted(255, 264, (x, y) => (Math.hypot(x - 127, y - 132) < 100 ? ink : ground))

/** It stands on white, and has white eyes. */
export const FACE = art('wwwwwww', 'wrrrrrw', 'wrwrwrw', 'wrrrrrw', 'wwwwwww')
