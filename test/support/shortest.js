// The shortest string for a tiny image, by searching every state of the console.
import { channels, pixelAt } from './expected.js'
import { imageOf, seededRandom } from './images.js'

const counted = (count) => (count === 1 ? 3 : 3 + String(count).length)

/**
 * The least bytes of any string in the conhost dialect that draws `image` in `bg` mode, with `end=any` and
 * `reset=false`. Colours must have no shorter spelling as a 256-colour index. A state is the cursor, the
 * colour in force, the saved cursor and its colour, and which cells are right.
 */
export function shortestLength(image) {
  const { width, height } = image
  const pixels = Array.from({ length: width * height }, (_, at) =>
    pixelAt(image, at % width, Math.floor(at / width)),
  )
  const colors = [...new Set(pixels)].filter((pixel) => pixel !== undefined)
  const goal = pixels.reduce((mask, pixel, at) => (pixel === undefined ? mask : mask | (1 << at)), 0)
  const UNKNOWN = colors.length
  // A cursor at column `width` has printed in the last one: only ESC 8 can go on from there.
  const places = (width + 1) * height
  const marks = places * (UNKNOWN + 1)

  const best = new Map()
  const queues = []
  const reach = (cost, x, y, color, saved, right) => {
    const key = (right * (marks + 1) + saved + 1) * marks + (y * (width + 1) + x) * (UNKNOWN + 1) + color
    if (best.get(key) <= cost) return
    best.set(key, cost)
    ;(queues[cost] ??= []).push([key, x, y, color, saved, right])
  }
  // A string starts with ESC, and nothing can be painted before a colour is set, so this loses nothing.
  reach(0, 0, 0, UNKNOWN, -1, 0)

  for (let cost = 0; ; cost++) {
    for (const [key, x, y, color, saved, right] of queues[cost] ?? []) {
      if (right === goal) return cost
      if (best.get(key) < cost) continue
      colors.forEach((each, i) =>
        reach(cost + `\x1b[48;2;${channels(each).join(';')}m`.length, x, y, i, saved, right),
      )
      if (saved >= 0) {
        const place = Math.floor(saved / (UNKNOWN + 1))
        reach(
          cost + 2,
          place % (width + 1),
          Math.floor(place / (width + 1)),
          saved % (UNKNOWN + 1) === color ? color : UNKNOWN,
          saved,
          right,
        )
      }
      if (x === width) continue
      reach(cost + 2, x, y, color, (y * (width + 1) + x) * (UNKNOWN + 1) + color, right)
      for (let to = 0; to < width; to++)
        reach(
          cost + (to < x ? Math.min(x - to, counted(x - to)) : counted(to - x)),
          to,
          y,
          color,
          saved,
          right,
        )
      for (let to = 0; to < height; to++)
        reach(cost + (to === y - 1 ? 2 : counted(Math.abs(to - y))), x, to, color, saved, right)

      let painted = right
      for (let count = 1; color !== UNKNOWN && x + count <= width; count++) {
        const at = y * width + x + count - 1
        if (pixels[at] === undefined) break
        painted = pixels[at] === colors[color] ? painted | (1 << at) : painted & ~(1 << at)
        reach(cost + counted(count), x, y, color, saved, painted)
        reach(
          cost + (count === 1 ? 1 : Math.min(count, 1 + counted(count - 1))),
          x + count,
          y,
          color,
          saved,
          painted,
        )
      }
    }
    queues[cost] = undefined
  }
}

/** Random grids of up to nine cells, in three colours and transparency. */
export function tinyImages(count) {
  const random = seededRandom(2)
  const sizes = [[3, 3], [4, 2], [2, 4], [8, 1]] // prettier-ignore
  const inks = [undefined, 0xc86432, 0x1496a0, 0x0a0b0c]
  return Array.from({ length: count }, (_, i) => {
    const [width, height] = sizes[i % sizes.length]
    return imageOf(
      width,
      Array.from({ length: width * height }, () => inks[random(inks.length)]),
    )
  })
}
