import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { CORPUS, corpusFiles } from '../support/corpus.js'
import { largePictures, measureShrunk } from '../support/large.js'

describe.skipIf(!CORPUS)('the corpus', () => {
  test.each([
    ['bg', 0.16],
    ['half', 0.195],
  ])('has large pictures that kernel=sprite makes short and true in %s', async (mode, most) => {
    const { ratio, error } = await measureShrunk(await largePictures(CORPUS), { kernel: 'sprite', mode })
    expect(ratio).toBeLessThan(most)
    expect(error).toBeLessThan(2.4)
  })

  test('has sprites that kernel=sprite leaves as they are, and that get no advice', async () => {
    for (const { path } of corpusFiles('sprites')) {
      const plain = await convert(path, { effort: 'fast' })
      expect(plain.warnings.join(), path).not.toMatch(/key=|kernel=|enlarged/)
      expect(await convert(path, { effort: 'fast', kernel: 'sprite' })).toEqual(plain)
    }
  })
})
