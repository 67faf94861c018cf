// The corpus's large pictures, and how short and how true they come out at 17x24.
import fs from 'node:fs'
import { join } from 'node:path'
import { convert } from 'tsprite'
import { geometricMean, readBaseline } from './corpus.js'
import { decodeWithSharp } from './images.js'
import { likeness } from './likeness.js'
import { painted } from './pictures.js'
import { Screen } from './terminal.js'

export const SMALL = { w: 17, h: 24 }

/** `original` is the number of bytes that the C tool takes for a picture. */
export function largePictures(corpus) {
  const folder = join(corpus, 'large')
  return Promise.all(
    [...readBaseline(folder)].map(async ([name, { original }]) => {
      const bytes = fs.readFileSync(join(folder, name))
      return { name, bytes, original, image: await decodeWithSharp(bytes) }
    }),
  )
}

/** The pixels that xterm.js shows for a sprite of spaces or half blocks. */
export async function shownBy({ sequence, width, height }, cellHeight) {
  const screen = new Screen(width + 1, height + 1)
  await screen.write(sequence)
  const cells = screen.cells()
  return painted(width, height * cellHeight, (x, y) => {
    const { glyph, fg, bg } = cells[Math.floor(y / cellHeight)][x]
    const color = glyph === '█' || glyph === '▀▄'[y % 2] ? fg : bg
    return typeof color === 'number' ? [color >> 16, (color >> 8) & 255, color & 255] : [0, 0, 0, 0]
  })
}

/** `sourceOf` may give something else to convert in a picture's place. */
export async function measureShrunk(pictures, options, sourceOf = ({ bytes }) => bytes) {
  const ratios = []
  let errors = 0
  for (const picture of pictures) {
    const sprite = await convert(await sourceOf(picture), { ...SMALL, ...options })
    ratios.push(Buffer.byteLength(sprite.sequence) / picture.original)
    errors += likeness(picture.image, await shownBy(sprite, options.mode === 'half' ? 2 : 1)).error
  }
  return { ratio: geometricMean(ratios), error: errors / pictures.length }
}
