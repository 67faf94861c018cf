import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { CORPUS, corpusFiles, geometricMean, readBaseline, VARIANTS } from '../support/corpus.js'
import { decodeWithSharp } from '../support/images.js'
import { assertDraws } from '../support/oracle.js'
import { rowByRow } from '../support/row-by-row.js'

// Planning is deterministic, so these are the ratios as they stand, rounded up. Lower them as they fall.
const CEILINGS = {
  default: 0.3422,
  'effort=fast': 0.3508,
  'effort=max': 0.3296,
  'threshold=20': 0.2928,
  'colors=16': 0.4796,
  'mode=fg': 0.3914,
  'mode=half': 0.2444,
}

describe.skipIf(!CORPUS)('corpus sprites', () => {
  const sprites = corpusFiles('sprites')

  test.each(VARIANTS)('$name draws right, and has not grown', async ({ name, options, peer }) => {
    const baseline = readBaseline(CORPUS)
    const strings = await Promise.all(
      sprites.map(async ({ path }) => (await convert(path, options)).sequence),
    )
    for (const [i, { path }] of sprites.entries())
      await assertDraws(strings[i], await decodeWithSharp(path), options)
    const ratios = sprites.map((sprite, i) => Buffer.byteLength(strings[i]) / peer(baseline.get(sprite.name)))
    expect(geometricMean(ratios)).toBeLessThanOrEqual(CEILINGS[name])
  })

  test('none is longer than row by row', async () => {
    for (const { path } of sprites) {
      const { sequence } = await convert(path, { effort: 'fast', reset: false })
      expect(sequence.length).toBeLessThanOrEqual(rowByRow(await decodeWithSharp(path)).length)
    }
  })
})
