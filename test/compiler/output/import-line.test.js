import fc from 'fast-check'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { parseQuery, splitImport } from '../../../modules/src/compiler/options/query.js'
import { readOptions } from '../../../modules/src/compiler/options/resolve.js'
import { OPTION_NAMES } from '../../../modules/src/compiler/options/table.js'
import { queryPairs } from '../../../modules/src/compiler/options/write.js'
import { importLine } from '../../../modules/src/compiler/output/import-line.js'
import { EVERY_OPTION } from '../../support/options.js'

test('every option reads back from the query that is written for it', () => {
  expect(Object.keys(EVERY_OPTION)).toEqual(OPTION_NAMES)
  const options = readOptions(EVERY_OPTION)
  expect(readOptions(parseQuery(queryPairs(options).join('&')).options)).toEqual(options)
})

test('a query is as short as one would type it', () =>
  expect(queryPairs(readOptions({ tags: 'idle:0-3,down:0+4', trim: true, mode: 'bg', frame: null }))).toEqual(
    ['tags=idle:0-3,down:0+4', 'trim'],
  ))

test.each([
  ["art/wizard's hat.png", `import wizardsHat from "./art/wizard's hat.png?trim&tsprite"`],
  ['new.png', "import artNew from './new.png?trim&tsprite'"],
  ['../1.16x16.png', "import art1 from '../1.16x16.png?trim&tsprite'"],
])('%s is imported under a name that JavaScript takes', (path, line) =>
  expect(importLine(path, ['trim'], 'default')).toBe(line),
)

test('the line for any name parses, and names that file', () => {
  const names = fc.string({ unit: 'binary', minLength: 1, maxLength: 6 }).filter((name) => !/[/?]/.test(name))
  const check = (name) => {
    const line = importLine(`art/${name}.png`, [], 'namespace')
    expect(transformSync(line).warnings).toEqual([])
    expect(splitImport((0, eval)(line.slice(line.indexOf(' from ') + 6))).file).toBe(`./art/${name}.png`)
  }
  fc.assert(
    fc.property(
      fc.oneof(
        names,
        fc.string({ minLength: 1 }).filter((name) => !/[/?]/.test(name)),
      ),
      check,
    ),
    { seed: 1, numRuns: 60 },
  )
})
