import fc from 'fast-check'
import { expect, test } from 'vitest'
import { recordText } from '../../../modules/src/compiler/folder/record.js'
import { forAll } from '../../support/images.js'

const anyText = fc.string({ unit: fc.constantFrom(...'aB/"\\\n é') })
const byPath = (value) =>
  fc.array(
    fc.tuple(
      anyText.map((name) => `${name}.txt`),
      value,
    ),
    { maxLength: 4 },
  )
const anySprite = fc.record({ key: fc.option(anyText, { nil: undefined }), warnings: fc.array(anyText) })

test('the record is laid out as earlier versions wrote it, so a rebuild leaves it alone', () =>
  forAll(50, byPath(fc.array(anyText)), byPath(anySprite), async (files, sprites) => {
    const record = { files: new Map(files), sprites: new Map(sprites) }
    const sorted = (map) => Object.fromEntries([...map].sort(([a], [b]) => (a < b ? -1 : 1)))
    const plain = { version: 1, files: sorted(record.files), sprites: sorted(record.sprites) }
    expect(recordText(record)).toBe(`${JSON.stringify(plain, null, 1)}\n`)
  }))
