import { format } from 'prettier'
import { expect, test } from 'vitest'
import {
  declarationsText,
  isSameDeclarations,
  typedNamesIn,
  notesIn,
} from '../../../modules/src/compiler/output/declarations.js'

const NO_NOTES = { importers: [], as: [] }
const textOf = (...imports) =>
  declarationsText(
    imports.map(([specifier, kind = 'sprite', names]) => ({ specifier, kind, names })),
    NO_NOTES,
  )
const blocksIn = (text) =>
  [...text.matchAll(/^declare module "(.*)" \{\s+const (\w+)/gm)].map(([, ...found]) => found.join(' '))

test('only what tsprite/client cannot type is declared', () => {
  const text = textOf(
    ['./a.png?w=1&tsprite'],
    ['./a.png?tsprite'],
    ['./a.png?as=stage&tsprite', 'art'],
    ['./a.tmx?tsprite', 'level'],
    ['./a.png?tsprite&w=2'],
    ['./a.png?tsprite&chars=a*b'],
    ['./b.TMX?tsprite', 'level'],
    ['./c.ldtk?level=Cave&tsprite', 'level'],
    ['./d.png?preset=art&tsprite', 'art'],
  )
  expect(text).toContain('/// <reference types="tsprite/client" />')
  expect(blocksIn(text)).toEqual([
    '.*/c.ldtk?level=Cave&tsprite level',
    '.*/d.png?preset=art&tsprite art',
    '.*/b.TMX?tsprite level',
    '*?tsprite&w=2 sprite',
    '*b sprite',
  ])
})

test("a file's own tags come first, longest path first, and no other file takes them", () => {
  const text = textOf(
    ['./a.ase?tsprite', 'sprite', ['run']],
    ['./a.ase?tsprite', 'sprite', ['run', '"}\n']],
    ['./b/a.ase?tsprite'],
    ['./c.png?tsprite'],
  )
  expect(blocksIn(text)).toEqual(['.*/b/a.ase?tsprite sprite', '.*/a.ase?tsprite sprite'])
  expect(text.match(/(?<=Record<).*(?=, \{ from)/g)).toEqual(['string', '"run" | "\\"}\\n"'])
})

test('a formatter changes nothing that counts, but a space in a name does', async () => {
  const imports = [
    ['./a.ase?tsprite', 'sprite', ['run fast', 'b\'"']],
    ['./b.ase?tsprite&as=stage', 'art', ['run']],
    ['./c.tmx?tsprite', 'level', ['ground']],
    ['./d.tmx?tsprite&layers=a', 'level'],
  ]
  const text = textOf(...imports)
  const formatted = await format(text, { parser: 'typescript', singleQuote: true, printWidth: 30 })
  expect(formatted).not.toBe(text)
  expect(isSameDeclarations(formatted, text)).toBe(true)
  expect(isSameDeclarations(text.replace('run fast', 'runfast'), text)).toBe(false)
  expect(imports.map(([specifier]) => typedNamesIn(formatted)(specifier))).toEqual(
    imports.map(([, , names]) => names),
  )
})

test("a build's notes are read back as text, and damaged ones count as none", () => {
  const notes = { importers: ['../a\n\u2028*/.ts'], as: [['__proto__', 'stage']] }
  const text = declarationsText([], notes)
  expect(text.split(/[\n\u2028]/)).toHaveLength(4)
  expect(notesIn(text.replaceAll('\n', '\r\n'))).toEqual(notes)
  expect(notesIn(text.replace('"as"', '"was":1,"as":4,"x"'))).toEqual(NO_NOTES)
})
