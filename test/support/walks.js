// A seeded walk through a Batch scene: the script that plays it, and what each frame should show.
import { batch } from './cmd.js'
import { pixelAt, pixelsOf } from './expected.js'
import { imageOf, seededRandom } from './images.js'

/** Ends each frame of a walk's output. */
export const FRAME_END = 'end of frame\r\n'

/** Patches of a few colours, with holes if `isCutOut`. */
export function patchwork(width, height, seed, { patch = 3, isCutOut = false } = {}) {
  const random = seededRandom(seed)
  const inks = Array.from(
    { length: 5 },
    () => (0x333333 * (1 + random(5))) & [0xffff00, 0xff00ff, 0x00ffff, 0xffffff][random(4)],
  )
  const columns = Math.ceil(width / patch)
  const patches = Array.from({ length: columns * height }, () =>
    isCutOut && random(4) === 0 ? undefined : inks[random(5)],
  )
  return imageOf(
    width,
    Array.from(
      { length: width * height },
      (_, i) => patches[Math.floor(i / width / patch) * columns + Math.floor((i % width) / patch)],
    ),
  )
}

const within = (value, least, most) => Math.max(least, Math.min(most, value))

/** The view's top left, for a level and a window of these sizes in cells. */
export function viewOf(camera, level, window, hasPages) {
  const along = (middle, length, view) =>
    hasPages
      ? within(middle - (view >> 1), 0, length - view)
      : view * Math.floor(within(middle, 0, length - 1) / view)
  return {
    left: along(camera.x, level.width, window.columns),
    top: along(camera.y, level.height, window.rows),
  }
}

/** The camera visits the corners and the seams, and then wanders. The sprites stand over each edge and corner in turn. */
export function walkOf(count, level, window, sprites, hasPages) {
  const random = seededRandom(count)
  const { columns, rows } = window
  const cameras = [
    [-9, -9],
    [9999, 9999],
    [0, 9999],
    [9999, 0],
    [1.5 * columns, 1.5 * rows],
    [1.5 * columns - 1, 1.5 * rows],
    [1.5 * columns, 1.5 * rows - 1],
  ]
  while (cameras.length < count) {
    const [x, y] = cameras.at(-1)
    cameras.push(
      random(3) ? [x + random(41) - 20, y + random(13) - 6] : [random(level.width), random(level.height)],
    )
  }
  let turn = 0
  return cameras.map(([x, y]) => {
    const view = viewOf({ x, y }, level, window, hasPages)
    const place = (kind, length, side) =>
      [-1 - random(length), random(side - length + 1), side - length + random(length + 2), 0, side - length][
        kind
      ]
    const placed = sprites.map((sprite) => {
      turn++
      return {
        ...sprite,
        x: view.left + place(turn % 5, sprite.width, columns),
        y: view.top + place(Math.floor(turn / 5) % 5, sprite.height, rows),
      }
    })
    return { camera: { x, y }, view, placed }
  })
}

export const scriptOf = (walk, way, hasMacros) =>
  batch(
    'setlocal EnableDelayedExpansion',
    `set "tsprite.console=${way}"`,
    'call "%~dp0_load.bat"',
    ...(hasMacros ? ['call "%~dp0_macros.bat"'] : []),
    'call "%~dp0_scene.bat" world',
    ...walk.flatMap(({ camera, placed }) => [
      `set /a scene.x=${camera.x}, scene.y=${camera.y}`,
      '%scene.begin%',
      ...placed.flatMap(({ name, x, y, frame }) => [
        `set /a ${name}.x=${x}, ${name}.y=${y}, ${name}.frame=${frame ?? 0}`,
        `%scene.${frame === undefined ? 'draw' : 'sprite'}:#=${name}%`,
      ]),
      '%scene.show%',
      `echo ${FRAME_END.trim()}`,
    ]),
  )

/** The upper and lower colour of a cell, where undefined is the default background. The level has two pixels a cell. */
export function halvesAt({ camera, view, placed }, picture, window, hasPages, column, row) {
  const [x, y] = [view.left + column, view.top + row]
  const fits = (each) =>
    each.x >= view.left &&
    each.y >= view.top &&
    each.x + each.width <= view.left + window.columns &&
    each.y + each.height <= view.top + window.rows
  // Without pages, what lies under the camera is pushed into the view.
  const pushed = (start, length, middle, edge, side) =>
    !hasPages && middle >= start && middle <= start + length
      ? within(start, edge, edge + side - length)
      : start
  for (const each of placed.toReversed()) {
    const sprite = {
      ...each,
      x: pushed(each.x, each.width, camera.x, view.left, window.columns),
      y: pushed(each.y, each.height, camera.y, view.top, window.rows),
    }
    if (sprite.mode === 'sixel' || !(hasPages || fits(sprite))) continue
    if (x < sprite.x || y < sprite.y || x >= sprite.x + sprite.width || y >= sprite.y + sprite.height)
      continue
    const pixels = pixelsOf(sprite.image, x - sprite.x, y - sprite.y, sprite)
    if (pixels.some((pixel) => pixel !== undefined)) return [pixels[0], pixels.at(-1)]
  }
  return [0, 1].map((half) =>
    x < picture.width && 2 * y + half < picture.height ? pixelAt(picture, x, 2 * y + half) : undefined,
  )
}
