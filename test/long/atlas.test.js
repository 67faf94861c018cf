// An atlas that TexturePacker wrote, against the rectangles that sharp cuts from its image.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from 'vitest'
import { CORPUS } from '../support/corpus.js'
import { stringOf } from '../support/sprites.js'

test.skipIf(!CORPUS)("each frame of Sunny Land's atlas is found by its name", async () => {
  const image = join(CORPUS, 'levels/sunny-land/atlas.png')
  const { frames } = JSON.parse(readFileSync(join(CORPUS, 'levels/sunny-land/atlas.json'), 'utf8'))
  expect(frames.length).toBeGreaterThan(50)
  for (const { filename, frame } of frames) {
    const cut = sharp(image).extract({ left: frame.x, top: frame.y, width: frame.w, height: frame.h })
    const expected = await stringOf(await cut.png().toBuffer(), { effort: 'fast' })
    expect(await stringOf(image, { atlas: true, tag: filename, effort: 'fast' }), filename).toBe(expected)
  }
})
