import { pixelsOf } from './expected.js'
import { decodeWithSharp } from './images.js'
import { lookOf } from './terminal.js'

import { join } from 'node:path'
import { REPOSITORY } from './files.js'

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
