import { isRightLook, pixelsOf } from './expected.js'
import { decodeWithSharp } from './images.js'
import { lookOf } from './terminal.js'

import { join } from 'node:path'
import { REPOSITORY } from './files.js'

/** The share of an image's cells, in its first `width` columns, that the screen shows rightly at (left, top). */
export async function shareShown(screen, name, left, top, width) {
  const image = await decodeWithSharp(join(REPOSITORY, 'playground/art', name))
  const results = []
  for (let y = 0; y < image.height / 2; y++) {
    for (let x = Math.max(0, -left); x < (width ?? image.width); x++) {
      const pixels = pixelsOf(image, x, y, { mode: 'half' })
      if (pixels.some((pixel) => pixel !== undefined))
        results.push(isRightLook(lookOf(screen.cell(left + x, top + y), 'half'), pixels, { mode: 'half' }))
    }
  }
  return results.filter(Boolean).length / results.length
}

export const textOf = (screen, y) => screen.terminal.buffer.active.getLine(y).translateToString()
