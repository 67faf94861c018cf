import { join } from 'node:path'
import { Stage } from 'tsprite/stage'
import { pixelsOf } from './expected.js'
import { REPOSITORY } from './files.js'
import { decodeWithSharp, INKS } from './images.js'
import { lookOf, Screen } from './terminal.js'

/** The share of an image's cells, up to `width` and `height`, that the screen shows rightly at (left, top). */
export async function shareShown(screen, name, left, top, width, height) {
  const image = await decodeWithSharp(join(REPOSITORY, 'playground/art', name))
  const results = []
  for (let y = 0; y < (height ?? image.height / 2); y++) {
    for (let x = Math.max(0, -left); x < (width ?? image.width); x++) {
      const pixels = pixelsOf(image, x, y, { mode: 'half' })
      const seen = Object.values(lookOf(screen.cell(left + x, top + y), 'half'))
      if (pixels.some((pixel) => pixel !== undefined))
        results.push(pixels.every((pixel, half) => pixel === undefined || pixel === seen[half]))
    }
  }
  return results.filter(Boolean).length / results.length
}

export const textOf = (screen, y) => screen.terminal.buffer.active.getLine(y).translateToString()

/** What `draw` puts on a stage that counts pixels, as rows of the letters that `art` takes. Any other colour is `?`. */
export async function lettersOn(size, draw) {
  const [stage, screen] = [new Stage(size, { units: 'pixels' }), new Screen(size.columns, size.rows)]
  draw(stage)
  await screen.write(stage.flush())
  return lettersOf(screen)
}

/** The colour of each pixel that `draw` puts on a stage of this many pixels, row by row. */
export async function colorsOn(width, height, draw) {
  const size = { columns: width, rows: Math.ceil(height / 2) }
  const [stage, screen] = [new Stage(size, { units: 'pixels' }), new Screen(size.columns, size.rows)]
  draw(stage)
  await screen.write(stage.flush())
  return screen
    .cells()
    .flatMap((row) => ['upper', 'lower'].map((half) => row.map((cell) => lookOf(cell, 'half')[half])))
}

export function lettersOf(screen) {
  const letterOf = (color) =>
    color === 'default' ? '.' : (Object.keys(INKS).find((key) => INKS[key] === color) ?? '?')
  return screen
    .cells()
    .flatMap((row) =>
      ['upper', 'lower'].map((half) => row.map((cell) => letterOf(lookOf(cell, 'half')[half])).join('')),
    )
}
