import { expect, test } from 'vitest'
import { TextBuffer } from '../../modules/src/shared/text-buffer.js'

test('it gives back characters of every length and numbers, however much it has had to grow', () => {
  const buffer = new TextBuffer()
  const text = '\x1b\x7f\x80é\u07ff\u0800▀\uffff\u{10000}🦊\u{10ffff}'.repeat(200)
  for (const each of text) buffer.character(each.codePointAt(0))
  expect(buffer.take()).toBe(text)
  const numbers = [0, 9, 10, 99, 100, 4096, 10_000]
  buffer.reserve(20)
  for (const each of numbers) buffer.number(each)
  expect(buffer.take()).toBe(numbers.join(''))
})
