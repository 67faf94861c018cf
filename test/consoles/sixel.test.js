import fs from 'node:fs'
import { join } from 'node:path'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { CELL, Pixels, SIXEL_JUDGES } from '../judges/sixel.js'
import { corpusFiles } from '../support/corpus.js'
import { channels } from '../support/expected.js'
import { REPOSITORY } from '../support/files.js'
import { decodeWithSharp, imageOf, noise, sheetOf } from '../support/images.js'
import { eachPixelOf, readSixel } from '../support/sixel.js'

const SIZE = { columns: 100, rows: 40 }
const [STRIPES, MARK, BLANK] = [[0x203040, 0x506070], 0xff00ff, 0x0c0c0c]
/** xterm keeps only so many pictures. */
const MOST_ON_A_PAGE = 12

const at = (x, y) => `\x1b[${y + 1};${x + 1}H`
const background = (color) => `\x1b[48;2;${channels(color).join(';')}m`

/** A striped scene, and what should come to stand on it. */
class Page {
  text = `\x1b[m\x1b[2J${Array.from({ length: SIZE.rows }, (_, y) => `${at(0, y)}${background(STRIPES[y % 2])}\x1b[${SIZE.columns}X`).join('')}\x1b[m`
  expected = new Pixels(SIZE, (_, y) => STRIPES[Math.floor(y / CELL.height) % 2])

  /** Writes a string at a cell, and then marks the cell above wherever that has left the cursor. */
  write(text, x, y) {
    this.text += `${at(x, y)}${text}\x1b[A${background(MARK)} \x1b[m`
    this.expected.fill(x * CELL.width, (y - 1) * CELL.height, CELL.width, CELL.height, MARK)
    return this
  }

  shows(image, scale, column, row) {
    eachPixelOf(image, scale, (x, y, color) =>
      this.expected.fill(column * CELL.width + x, row * CELL.height + y, 1, 1, color),
    )
    return this
  }
}

const OWN_ART = ['hero.png', 'chest.png', 'tree.png'].map((name) => ({
  path: join(REPOSITORY, 'playground/art', name),
}))
const files = corpusFiles('sprites').length > 0 ? corpusFiles('sprites') : OWN_ART

function imageIn(sequence, { width, height }, scale) {
  const [pixels, across] = [readSixel(sequence), width * scale]
  return imageOf(
    across,
    Array.from({ length: across * height * scale }, (_, i) =>
      pixels.get(`${i % across},${Math.floor(i / across)}`),
    ),
  )
}

async function corpusPages(dialects) {
  const pages = []
  let [x, y, bottom, count] = [0, 0, 0, MOST_ON_A_PAGE]
  for (const { path } of files) {
    const image = await decodeWithSharp(path)
    for (const [dialect, scale] of dialects.flatMap((each) => [
      [each, 1],
      [each, 3],
    ])) {
      const { sequence, width, height, warnings } = await convert(fs.readFileSync(path), {
        mode: 'sixel',
        scale,
        dialect,
      })
      if (x + width > SIZE.columns) [x, y] = [0, bottom + 1]
      if (y + height + 1 > SIZE.rows || count === MOST_ON_A_PAGE) {
        pages.push(new Page())
        ;[x, y, bottom, count] = [0, 1, 0, 0]
      }
      // One sprite has too many colours, and is held to those that its string has been left with.
      const wanted = warnings.join().includes('256') ? [imageIn(sequence, image, scale), 1] : [image, scale]
      pages
        .at(-1)
        .write(sequence, x, y)
        .shows(...wanted, x, y)
      ;[x, bottom, count] = [x + width + 1, Math.max(bottom, y + height), count + 1]
    }
  }
  return pages
}

const square = (color) => imageOf(30, Array(30 * 40).fill(color))
const SIXEL = { mode: 'sixel' }

describe.each(SIXEL_JUDGES)('$name', ({ isAvailable, dialects, show }) => {
  const faultsOf = async (pages) =>
    (await show(pages, SIZE)).map((pixels, i) => pixels.faultAgainst(pages[i].expected))

  test.skipIf(!isAvailable)(
    'draws every sprite at 1x and 3x over a scene, and leaves the cursor where it was',
    async () => {
      const pages = await corpusPages(dialects)
      expect(await faultsOf(pages)).toEqual(pages.map(() => undefined))
    },
    600_000,
  )

  test.skipIf(!isAvailable)(
    'shows 256 colours, deltas, an eraser and a block, and tells a spoilt string',
    async () => {
      const colorful = noise(16, 16)
      const dotted = imageOf(
        30,
        Array.from({ length: 30 * 40 }, (_, i) => (i % 7 ? 0xff0000 : 0x00ff00)),
      )
      const corner = imageOf(
        30,
        Array.from({ length: 30 * 40 }, (_, i) => (i < 5 ? 0x0000ff : undefined)),
      )
      const run = await convert(sheetOf([square(0xff0000), dotted, corner]), {
        ...SIXEL,
        frame: '30x40',
        dialect: dialects.at(-1),
      })
      const { sequence } = await convert(colorful, SIXEL)

      const played = new Page()
        .write(sequence, 9, 1)
        .shows(colorful, 1, 9, 1)
        .write(run.sequence + run.deltas[1], 2, 1)
        .shows(dotted, 1, 2, 1)
      const erased = new Page()
        .write(run.sequence + run.erase, 2, 1)
        .write(run.frames[1] + run.deltas[2], 9, 1)
      for (const x of [20, 90]) erased.expected.fill(x, 20, 30, 40, BLANK)
      erased.shows(corner, 1, 9, 1)

      // From the last row it has to scroll. What follows must start in the first column, below all of the picture.
      const banner = (await convert(square(0xff0000), { ...SIXEL, block: true })).sequence
      const block = {
        text: `\x1b[m\x1b[2J${at(0, SIZE.rows - 1)}${banner}${background(MARK)}\x1b[30X\x1b[m`,
        expected: new Pixels(SIZE, () => -1),
      }
      block.expected.fill(0, (SIZE.rows - 1) * CELL.height, 300, CELL.height, MARK)

      const spoilt = [sequence.replace('9;1q', '9;1q?'), run.sequence.replace('\x1b8', '\x1b8\x1b[C')].map(
        (text, i) => new Page().write(text, 2, 1).shows(i ? square(0xff0000) : colorful, 1, 2, 1),
      )
      const pages = [played, erased, block, ...spoilt]
      const shown = await show(pages, SIZE)
      expect(shown.map((pixels, i) => pixels.faultAgainst(pages[i].expected))).toEqual([
        undefined,
        undefined,
        undefined,
        expect.any(String),
        expect.any(String),
      ])
      expect(shown[2].colors.filter((color) => color === 0xff0000)).toHaveLength(30 * 40)
    },
  )
})
