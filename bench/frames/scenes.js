// The scenes that the stage and OpenTUI both play. A picture is `{ width, height, pixels }`, with -1 where it is clear.
import { seededRandom } from '../../test/support/images.js'

export const FRAMES = 100
export const SIZES = [
  { columns: 120, rows: 32 },
  { columns: 240, rows: 64 },
]
const WORLD = { width: 480, height: 352 }
export const MOVERS = 6
const [GROUND, TREES, FIRST_MOVER] = [0, 1, 2]

/** What lies behind the moving sprites in a frame: each picture's number, and its place in pixels. */
export const CAMERAS = {
  still: () => [[GROUND, 0, 0]],
  'pan across': (frame) => [[GROUND, -frame, 0]],
  'pan down': (frame) => [[GROUND, 0, -2 * frame]],
  'half-row pan': (frame) => [[GROUND, 0, -frame]],
  parallax: (frame) => [
    [GROUND, -(frame >> 1), 0],
    [TREES, -frame, 0],
  ],
}

function stamped({ width, height }, stamps) {
  const pixels = Array(width * height).fill(-1)
  for (const [picture, left, top] of stamps) {
    picture.pixels.forEach((color, at) => {
      const [x, y] = [left + (at % picture.width), top + Math.floor(at / picture.width)]
      if (color >= 0 && x < width && y < height) pixels[y * width + x] = color
    })
  }
  return { width, height, pixels }
}

/** Tiles laid at random, trees with gaps in front of them, and sprites that bounce about. */
export function sceneOf({ columns, rows }, { tiles, tree, movers }, camera) {
  const random = seededRandom(1)
  const [ground, trees] = [[], []]
  for (let y = 0; y < WORLD.height; y += tiles[0].height)
    for (let x = 0; x < WORLD.width; x += tiles[0].width) ground.push([tiles[random(tiles.length)], x, y])
  for (let y = 0; y < 2 * rows; y += tree.height)
    for (let x = random(48); x < WORLD.width; x += tree.width + random(48)) trees.push([tree, x, y])

  const bounce = (value, range) => Math.abs((value % (2 * range)) - range)
  const frames = Array.from({ length: FRAMES }, (_, frame) => [
    ...camera(frame),
    ...movers.map((_, i) => [
      FIRST_MOVER + i,
      bounce(frame + 37 * i, columns - 16),
      2 * bounce((frame >> 1) + 9 * i, rows - 8),
    ]),
  ])
  const pictures = [stamped(WORLD, ground), stamped({ ...WORLD, height: 2 * rows }, trees), ...movers]
  return { columns, rows, pictures, frames }
}
