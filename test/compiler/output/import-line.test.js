import fc from 'fast-check'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { parseQuery, splitImport } from '../../../modules/src/compiler/options/query.js'
import { readOptions } from '../../../modules/src/compiler/options/resolve.js'
import { OPTION_NAMES } from '../../../modules/src/compiler/options/table.js'
import { queryPairs } from '../../../modules/src/compiler/options/write.js'
import { importLine } from '../../../modules/src/compiler/output/import-line.js'

// prettier-ignore
const EVERY_OPTION = {
  level: 'A & B', layers: ['far away', '50%'], series: true, atlas: 'a b.json', sheet: '1,2,3,4', margin: '1x2', spacing: 1,
  frame: '16x22', frames: '0-3,7,5-4', tags: { idle: '0-3', 'go on': [0, 4, 8, 9] }, tag: "it's", delay: 50, slice: '#1',
  pivot: '1,2', crop: '4,3,2,1', border: '1,2,3,4', key: '0000ff', keyRange: 2.5, recolor: { f00: '00f', fff: '000' },
  font: 'a+b c&', fontSize: 9, text: '1 + 1\n"two"?', trim: true, width: 3, height: 'auto', kernel: 'smooth',
  area: '0,0,1,1', scale: '2x1', flip: 'x', alpha: 9, matte: '000', filter: 'sepia,invert', colors: 16, snap: 3,
  palette: 'xterm', threshold: 5, maxChars: 99, mode: 'fg', chars: ' +#', pick: 'random', seed: 2, style: 'bold,strike',
  cursor: 'relative', dialect: 'conhost', end: 'any', reset: false, block: true, optimize: 'speed', effort: 'fast',
  as: 'bat', name: 'é', extras: 'none', variables: 'lean',
}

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
