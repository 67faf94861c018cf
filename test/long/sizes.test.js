import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import {
  CORPUS,
  corpusFiles,
  geometricMean,
  MEASURED_DIALECTS,
  readBaseline,
  VARIANTS,
} from '../support/corpus.js'
import { decodeWithSharp } from '../support/images.js'
import { assertDraws } from '../support/oracle.js'
import { rowByRow } from '../support/row-by-row.js'

// Planning is deterministic, so these are the ratios as they stand, rounded up. Lower them as they fall.
const CEILINGS = {
  default: { portable: 0.3608, conhost: 0.344 },
  'effort=fast': { portable: 0.3696, conhost: 0.3519 },
  'effort=max': { portable: 0.3466, conhost: 0.3322 },
  'threshold=20': { portable: 0.3168, conhost: 0.2945 },
  'colors=16': { portable: 0.5099, conhost: 0.481 },
  'mode=fg': { portable: 0.5682, conhost: 0.3945 },
  'mode=half': { portable: 0.2517, conhost: 0.2342 },
}
const CASES = VARIANTS.flatMap((variant) =>
  MEASURED_DIALECTS.map((dialect) => ({ ...variant, dialect, options: { ...variant.options, dialect } })),
)

describe.skipIf(!CORPUS)('corpus sprites', () => {
  const sprites = corpusFiles('sprites')

  test.each(CASES)(
    '$name draws right in $dialect, and has not grown',
    async ({ name, dialect, options, peer }) => {
      const baseline = readBaseline(CORPUS)
      const strings = await Promise.all(
        sprites.map(async ({ path }) => (await convert(path, options)).sequence),
      )
      for (const [i, { path }] of sprites.entries())
        await assertDraws(strings[i], await decodeWithSharp(path), options)
      const ratios = sprites.map(
        (sprite, i) => Buffer.byteLength(strings[i]) / peer(baseline.get(sprite.name)),
      )
      expect(geometricMean(ratios)).toBeLessThanOrEqual(CEILINGS[name][dialect])
    },
  )

  test('none is longer than row by row', async () => {
    for (const { path } of sprites) {
      const { sequence } = await convert(path, { effort: 'fast', reset: false })
      expect(sequence.length).toBeLessThanOrEqual(rowByRow(await decodeWithSharp(path)).length)
    }
  })
})
