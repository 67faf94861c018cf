// Large pictures made by formula, and what a string draws of them.
import { convert } from 'tsprite'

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
