// What the judges are shown. A page is `{ name, text, expected }`; pages follow each other on one screen.
// What is expected comes from the images' pixels, and never from tsprite.
import { convert } from 'tsprite'
import { place } from 'tsprite/runtime'
import { pixelsOf } from '../support/expected.js'
import { sheetOf } from '../support/images.js'
import { lastPainted } from '../support/oracle.js'
import { moveTo } from '../support/terminal.js'
import { BLANK, scene } from './picture.js'

/** Reverse video and other colours in force, and others again in the saved cursor. */
const HOSTILE = '\x1b[3;3H\x1b[0;7;35;46m\x1b7\x1b[31;42m'

const corners = ({ width, height }, { columns, rows }) =>
  [0, rows - height].flatMap((y) => [0, columns - width].map((x) => [x, y]))

/**
 * The sprite mid-screen and in each corner, as many to a page as fit. A space follows it: that shows where the cursor
 * has ended, and that the colours are back at default.
 */
export async function stillPages({ name, image }, options, size) {
  const sprite = await convert(image, options)
  const { width, height, sequence } = sprite
  const last = lastPainted(image, height, options)
  const end = options.end === 'origin' ? { x: 0, y: 0 } : { x: last.x + 1, y: last.y }
  const middle = [(size.columns - width) >> 1, (size.rows - height) >> 1]
  const places = [middle, ...corners(sprite, size)]
  const isApart =
    2 * width < size.columns &&
    2 * height < size.rows &&
    (3 * width + 2 < size.columns || 3 * height < size.rows)

  return (isApart ? [places] : places.map((each) => [each])).map((group) => {
    let { text, expected } = scene(size)
    for (const [x, y] of group) {
      text += HOSTILE + moveTo(x, y) + sequence
      expected.draw(image, x, y, options)
      // Past the last column there is no cell for the cursor to be on.
      if (x + end.x === size.columns) continue
      text += ' '
      expected.set(x + end.x, y + end.y, BLANK)
    }
    return { name: `${name} ${JSON.stringify(options)} at ${group.join(' ')}`, text, expected }
  })
}

/** An animation in each corner: a frame, the deltas once round, and the eraser. */
export async function animationPages({ name, frames }, options, size) {
  const sprite = await convert(sheetOf(frames), { ...options, frame: [frames[0].width, frames[0].height] })
  const { text: backdrop, expected } = scene(size)
  const places = corners(sprite, size)
  const steps = [sprite.sequence, ...sprite.deltas.slice(1), sprite.deltas[0], sprite.erase]
  // On the first lap a delta may or may not blank what only a later frame paints, so those cells start blank.
  const wiped = places.map(([x, y]) => moveTo(x, y) + sprite.erase).join('')
  for (const [x, y] of places) for (const frame of frames) expected.draw(frame, x, y, options, BLANK)

  return steps.map((step, i) => {
    const picture = expected.copy()
    if (i < steps.length - 1)
      for (const [x, y] of places) picture.draw(frames[i % frames.length], x, y, options)
    const text = places.map(([x, y]) => HOSTILE + moveTo(x, y) + step).join('')
    return {
      name: `${name} ${options.mode} step ${i}`,
      text: i === 0 ? backdrop + wiped + text : text,
      expected: picture,
    }
  })
}

/** `place()` over each edge and each corner. */
export async function clippedPage({ name, image }, options, size) {
  const sprite = await convert(image, options)
  const along = (length, room) => [-(length >> 1), (room - length) >> 1, room - (length >> 1)]
  let { text, expected } = scene(size)
  along(sprite.height, size.rows).forEach((y, row) =>
    along(sprite.width, size.columns).forEach((x, column) => {
      if (row === 1 && column === 1) return
      text += HOSTILE + place(sprite, x, y, size)
      expected.draw(image, x, y, options)
    }),
  )
  return { name: `${name} ${JSON.stringify(options)} clipped`, text, expected }
}

/** `dialect=rows` from the top left, where a transparent cell is a blank. */
export async function rowsPage({ name, image }, options, size) {
  const { sequence, width, height } = await convert(image, { ...options, dialect: 'rows' })
  const { text, expected } = scene(size)
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      expected.set(x, y, ...pixelsOf(image, x, y, options).map((pixel) => pixel ?? BLANK))
  return { name: `${name} ${options.mode} as rows`, text: text + HOSTILE + moveTo(0, 0) + sequence, expected }
}
