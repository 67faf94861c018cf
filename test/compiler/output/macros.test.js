import { expect, test } from 'vitest'
import { macroScript } from '../../../modules/src/compiler/output/macros.js'

const named = (lengths) => lengths.map((length, i) => [`\x1b${i}`.padEnd(length, 'x'), [`s${i}`]])

test("macros keep to the console's room, longest first, and a short one still fills the rest", () => {
  const { content, ...counts } = macroScript(named([100_000, 100_001, 100_002, 60_000, 9000]))
  expect(counts).toEqual({ stored: 3, withGlyphs: 0, withoutRoom: 2 })
  expect(content.match(/(?<=set ")s\d(?==)/g)).toEqual(['s2', 's1', 's3'])
})

test('a long definition runs over several lines, and holds the very string', () => {
  const [[text, names]] = named([5000])
  const pieces = macroScript([[text, names]]).content.match(/(?<=^@<nul set \/p "=).*(?=")/gm)
  expect(pieces).toHaveLength(3)
  expect(pieces.join('')).toBe(`\x1bP%tsprite.slot%;0;1!z${Buffer.from(text).toString('hex')}\x1b\\`)
})

test('macros keep to 64 slots, and leave glyphs, short strings and ESC alone', () => {
  const others = [
    ['\x1b[m▀▀▀▀▀', ['glyphs']],
    ['\x1b[0m', ['short']],
    ['\x1b'.repeat(99), ['Esc']],
  ]
  const { content, ...counts } = macroScript([...named(Array(66).fill(20)), ...others])
  expect(counts).toEqual({ stored: 64, withGlyphs: 1, withoutRoom: 2 })
  expect(content).not.toMatch(/glyphs|short|Esc/)
})
