// A fault in the sixel planner still draws the right picture, but at greater length. These notice it.
import fc from 'fast-check'
import { convert } from 'tsprite'
import { expect, test } from 'vitest'
import { RunFinder } from '../../../modules/src/compiler/encode/sixel/runs.js'
import { art, forAll, imageOf } from '../../support/images.js'
import { patchwork } from '../../support/walks.js'

const sixelOf = async (image, options) => (await convert(image, { mode: 'sixel', ...options })).sequence
const lengthOf = (count) => Math.min(count, `!${count}?`.length)
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0)

/** Tries every way to cut the columns into runs. */
function shortest(columns) {
  if (columns.length === 0) return 0
  const lengths = columns.map((_, last) => {
    const run = columns.slice(0, last + 1)
    const bits = run.reduce((all, { must }) => all | must, 0)
    if (run.some(({ may }) => bits & ~may)) return Infinity
    return lengthOf(sum(run.map(({ width }) => width))) + shortest(columns.slice(last + 1))
  })
  return Math.min(...lengths)
}

const anyBits = fc.constantFrom(0, 0, 1, 32, 33)
const anyColumn = fc
  .tuple(anyBits, anyBits, fc.constantFrom(1, 1, 1, 2, 4, 8, 9, 90, 99, 900, 999))
  .map(([must, spare, width]) => ({ must, may: must | spare, width }))

test('the runs that are found are the shortest there are', () =>
  forAll(1000, fc.array(anyColumn, { minLength: 1, maxLength: 7 }), (columns) => {
    const widths = columns.map(({ width }) => width)
    const finder = new RunFinder([0, ...widths.map((_, i) => sum(widths.slice(0, i + 1)))])
    finder.must.set(columns.map(({ must }) => must))
    finder.may.set(columns.map(({ may }) => may))
    const cost = finder.cost(0, columns.length)
    const spelled = sum(finder.runs(0, columns.length).map(([, count]) => lengthOf(count)))
    expect([cost, spelled]).toEqual([shortest(columns), cost])
  }))

test('the busiest colour has the first register, though it comes up last', async () => {
  const others = Array.from({ length: 12 }, (_, i) => 20 * (i + 1))
  const rows = [others, others.map(() => 0xff0000), others.map(() => 0x00ff00), others.map(() => 0xff0000)]
  const image = imageOf(
    12,
    rows.flatMap((row) => Array(6).fill(row).flat()),
  )
  expect(await sixelOf(image)).toContain('#0;2;100;0;0#0')
})

test('blank bands at the bottom cost nothing, and a blank picture is no string', async () => {
  expect(await sixelOf(art('r', ...Array(20).fill('.')))).toBe(await sixelOf(art('r')))
  expect(await sixelOf(art('..'))).toBe('')
})

// When a change makes a figure smaller, write the new one here.
test.each([
  ['fast', 8557],
  ['normal', 8231],
])('seeded pictures are no longer than they were, with effort=%s', async (effort, most) => {
  const images = [1, 2, 3, 4].map((seed) =>
    patchwork(20 * seed, 14, seed, { patch: seed, isCutOut: seed < 3 }),
  )
  const inks = (i) => 0x101010 * (((i % 60) * 7 + Math.floor(i / 180) * 3) % 16)
  images.push(
    imageOf(
      60,
      Array.from({ length: 720 }, (_, i) => inks(i)),
    ),
  )
  const strings = await Promise.all(
    images.flatMap((image) => [1, 3].map((scale) => sixelOf(image, { effort, scale }))),
  )
  expect(strings.join('').length).toBeLessThanOrEqual(most)
})
