import fc from 'fast-check'
import { test } from 'vitest'
import { sourceInMemory } from '../../dist/src/frames/source.js'
import { readOptions, settle } from '../../dist/src/options/resolve.js'
import { compile } from '../../dist/src/sprite/compile.js'
import { anyImage, forAll } from '../support/images.js'
import { assertDraws } from '../support/oracle.js'

const anyOptions = fc.record(
  { colors: fc.constantFrom(256, 16), end: fc.constant('origin'), cursor: fc.constant('relative') },
  { requiredKeys: [] },
)

test('a string made with no search keeps every guarantee', () =>
  forAll(60, anyImage, fc.oneof(fc.constant({}), anyOptions), async (image, given) => {
    const options = { mode: 'half', ...given }
    const settings = { ...settle(readOptions(options)), skipsSearch: true }
    const { frames } = await compile(await sourceInMemory(image, settings), settings)
    await assertDraws(frames[0], image, options)
  }))
