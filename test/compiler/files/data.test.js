import { describe, expect, test } from 'vitest'
import { Fields } from '../../../modules/src/compiler/files/fields.js'
import { JsonFile } from '../../../modules/src/compiler/files/json.js'
import { parseXml } from '../../../modules/src/compiler/files/xml.js'

describe('a JSON file', () => {
  const open = (text) => new JsonFile(text, 'a.json', 'IMAGE')

  test('gives entries in the order of its text, repeated keys too', () =>
    expect(open('{"x":{"a":9},"f":{"10":{"f":[1]},\n"02":2, // two\n"02":[3,]}}').entries(['f'])).toEqual([
      { key: '10', value: { f: [1] }, line: 1 },
      { key: '02', value: 2, line: 2 },
      { key: '02', value: [3], line: 3 },
    ]))

  test.each([
    ['['.repeat(100_000), 'nested too deeply'],
    [`[${'{},'.repeat(4_100_000)}]`, 'over the limit of 5,000,000 entries'],
  ])('is refused before it takes the memory: %#', (text, message) =>
    expect(() => open(text)).toThrow(message),
  )
})

describe('an XML file', () => {
  test('gives elements with their lines', () =>
    expect(parseXml('\n<?xml version="1.0"?>\n<a b="&lt;">x<!-- y -->\n<c/></a>', 'a.xml')).toMatchObject({
      attributes: { b: '<' },
      line: 3,
      text: 'x\n',
      children: [{ name: 'c', line: 4 }],
    }))

  test.each([
    ['<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', 'a.xml: line 1: this is not valid XML'],
    ['<a>\n<b></a>', 'line 2'],
    ['<a>'.repeat(100_000), 'nested too deeply'],
    ['<a/>'.repeat(500_001), 'over the limit'],
  ])('is refused: %#', (text, message) => expect(() => parseXml(text, 'a.xml')).toThrow(message))
})

test('fields are read from text, and a bad one is named', () => {
  const fields = new Fields({ a: { n: ' 2 ', f: '1', x: 1.5 } }, { file: 'f', line: 3, mend: 'Mend.' }).child(
    'a',
  )
  expect([fields.whole('n'), fields.flag('f'), fields.number('x'), fields.has('toString')]).toEqual([
    2,
    true,
    1.5,
    false,
  ])
  expect(() => fields.whole('x', { least: 0, most: 9 })).toThrow(
    'f: line 3: a.x is 1.5, but must be a whole number from 0 to 9. Mend.',
  )
})
