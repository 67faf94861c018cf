// A stage with a view on a terminal that is only described, and scenes for it with the pixels that they should give.
import { convert } from 'tsprite'
import { Display } from '../../modules/src/runtime/terminal/display.js'
import { channels } from './expected.js'
import { imageOf, seededRandom } from './images.js'

const CELL = { width: 10, height: 20 }
/** What each kind of terminal answers. */
export const ANSWERS = {
  sixel: { attributes: [62, 4], cell: CELL },
  conhost: { attributes: [61, 4, 6, 7, 14, 21, 22, 23, 24, 28, 32, 42], cell: CELL },
  kitty: { attributes: [62], name: 'kitty(0.26.5)', cell: CELL, hasKittyGraphics: true },
  cells: { attributes: [1, 2] },
}

/** `screen` is `{ columns, rows }`, and may be changed later. */
export function displayOf(answers, view, screen, { now = () => 0, ...options } = {}) {
  const host = { screen: Object.assign(screen, { write() {} }), colorsBy: () => 'truecolor' }
  const display = new Display(host, { view, ...options }, now)
  display.learn(answers)
  return display
}

/** Blotches of a few colours, in a seeded pattern. Without `isSolid`, most of it is transparent. */
function blotches(width, height, seed, isSolid) {
  const random = seededRandom(seed)
  const inks = Array.from({ length: 12 }, () => random(2 ** 24))
  const colors = Array(width * height).fill(isSolid ? inks[0] : undefined)
  for (let count = (width * height) / (isSolid ? 20 : 120); count > 0; count--) {
    const [left, top, across, down, ink] = [
      random(width),
      random(height),
      1 + random(12),
      1 + random(9),
      inks[random(12)],
    ]
    for (let y = top; y < Math.min(height, top + down); y++)
      colors.fill(ink, y * width + left, y * width + Math.min(width, left + across))
  }
  return { width, height, colors }
}

/** Frames of a view, each with its `name`, the `draws` and `fade` that `drawScene` takes, and the colours that it has. */
export async function scenesFor({ width, height }) {
  const rainbow = Array.from(
    { length: width * 40 },
    (_, at) => ((at % width) * 0x030100 + Math.floor(at / width) * 6) & 0xffffff,
  )
  const pictures = [
    blotches(width + 40, height + 20, 1, true),
    blotches(width + 40, height, 2),
    blotches(17, 23, 3, true),
    { width, height: 40, colors: rainbow },
  ]
  const [BACK, FRONT, HERO, RAINBOW] = pictures.keys()
  const frames = [
    {
      name: 'first',
      draws: [
        [BACK, 0, 0],
        [HERO, 5, 3],
      ],
    },
    {
      name: 'still',
      draws: [
        [BACK, 0, 0],
        [HERO, width - 12, height - 15],
      ],
    },
    {
      name: 'pan',
      draws: [
        [BACK, -3, -1],
        [HERO, 30, 20],
      ],
    },
    {
      name: 'parallax',
      draws: [
        [BACK, -4, -1],
        [FRONT, -9, 0],
        [HERO, 31, 20],
      ],
    },
    {
      name: 'fade',
      draws: [
        [BACK, -4, -1],
        [FRONT, -9, 0],
      ],
      fade: 0.25,
    },
    {
      name: 'thousands of colours',
      draws: [
        [BACK, 0, 0],
        [RAINBOW, 0, 7],
      ],
    },
  ]
  const colorAt = ({ draws, fade = 0 }, x, y) => {
    const layers = draws.map(([i, left, top]) => {
      const { width, height, colors } = pictures[i]
      return x >= left && x < left + width && y >= top && y < top + height
        ? colors[(y - top) * width + x - left]
        : undefined
    })
    return channels(layers.findLast((color) => color !== undefined)).reduce(
      (all, level) => 256 * all + Math.round(level * (1 - fade)),
      0,
    )
  }
  return {
    arts: await Promise.all(
      pictures.map(({ width, colors }) => convert(imageOf(width, colors), { as: 'stage' })),
    ),
    frames: frames.map((frame) => ({
      ...frame,
      colors: Array.from({ length: width * height }, (_, at) =>
        colorAt(frame, at % width, Math.floor(at / width)),
      ),
    })),
  }
}

/** It uses nothing outside itself, so that its text can go into a game. */
export function drawScene(stage, arts, { draws = [], fade, fill, text, spoilt }) {
  if (fill) stage.fill(0, 0, stage.width, stage.height, fill)
  for (const [i, x, y] of draws) stage.draw(arts[i], x, y)
  if (fade) stage.fill(0, 0, stage.width, stage.height, '000', fade)
  if (spoilt) stage.fill(101, 77, 1, 1, 'f0f')
  if (text) stage.text(text, 40, 40, { fg: 'fff', bg: '000' })
}

/** The first of the screen's pixels within `rect` that is not as `colors` has it. Sixel's percents may cost a few levels. */
export function faultIn(pixelAt, rect, view, colors, { tolerance = 3, spared } = {}) {
  const scale = rect.width / view.width
  for (let y = 0; y < rect.height; y++) {
    for (let x = 0; x < rect.width; x++) {
      const [shown, wanted] = [
        pixelAt(rect.x + x, rect.y + y),
        colors[Math.floor(y / scale) * view.width + Math.floor(x / scale)],
      ]
      const isOff = (shift) => !(Math.abs(((shown >> shift) & 255) - ((wanted >> shift) & 255)) <= tolerance)
      if (
        shown !== wanted &&
        (shown < 0 || isOff(0) || isOff(8) || isOff(16)) &&
        !spared?.(x / scale, y / scale)
      )
        return `the screen's pixel ${x},${y} of the view is ${shown?.toString(16)}, not ${wanted.toString(16)}`
    }
  }
  return undefined
}
