import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { EventReader } from '../../../modules/src/runtime/input/reader.js'
import { forAll } from '../../support/images.js'

afterEach(() => vi.useRealTimers())

function eventsOf(...chunks) {
  const events = []
  const reader = new EventReader((event) => events.push(event))
  for (const chunk of chunks) reader.read(chunk)
  reader.stop()
  return events
}

/** As Conhost may spell what is no key. */
const keyless = (text) =>
  text
    .split('')
    .map((each) => `\x1b[0;0;${each.charCodeAt(0)};1;0;1_`)
    .join('')

const PIECES = {
  key: [
    'a',
    'É',
    '😀',
    '\r',
    '\x03',
    '\x1bx',
    '\x1b[A',
    '\x1b\x1b[A',
    '\x1b\x1bOD',
    '\x1b\x1b[5~',
    '\x1bOP',
    '\x1b[[B',
    '\x1b[3;5~',
    '\x1b[97:65;2:1;65u',
    '\x1b[65;30;97;1;0;1_',
  ],
  mouse: ['\x1b[<0;12;3M', '\x1b[<2;-4;300m', '\x1b[<65;1;1M', '\x1b[M !!', keyless('\x1b[<0;1;1M')],
  paste: ['\x1b[200~a\x1b[20\x1b\x1b[Aq😀\x1b[201~', '\x1b[200~\x1b[201~'],
  focus: ['\x1b[I', '\x1b[O'],
  reply: [
    '\x1b[?62;4c',
    '\x1b[>41;379;0c',
    '\x1b[6;20;10t',
    '\x1b[?15u',
    '\x1b[?1016;2$y',
    '\x1b[12;1R',
    '\x1b[0n',
    '\x1b[?2;0;1000;1000S',
    '\x1bP>|kitty(0.26.5)\x1b\\',
    '\x1bP1$r0m\x1b\\',
    '\x1b_Gi=31;OK\x1b\\',
    '\x1b]11;rgb:0/0/0\x07',
    keyless('\x1b[?61;4c'),
  ],
}

test('mixed input gives one event for each piece, wherever it is cut', () => {
  const piece = fc.constantFrom(
    ...Object.entries(PIECES).flatMap(([type, texts]) => texts.map((text) => ({ type, text }))),
  )
  return forAll(60, fc.array(piece, { minLength: 1, maxLength: 8 }), async (pieces) => {
    const input = pieces.map(({ text }) => text).join('')
    const whole = eventsOf(input)
    expect(whole.map(({ type }) => type)).toEqual(pieces.map(({ type }) => type))
    for (let cut = 1; cut < input.length; cut++)
      expect(eventsOf(input.slice(0, cut), input.slice(cut))).toEqual(whole)
    expect(eventsOf(...input.split(''))).toEqual(whole)
  })
})

test('so does junk', () => {
  const junk = fc.string({
    unit: fc.constantFrom(...'\x1b\x1b\x1b[[OP_]G\\;012~uMm<\x07\x03a😀'),
    maxLength: 40,
    size: 'max',
  })
  return forAll(300, junk, async (input) => {
    expect(eventsOf(...input.split(''))).toEqual(eventsOf(input))
  })
})

test.each([
  ['\x1b[<0;12;3M', { action: 'down', button: 'left', x: 12, y: 3, wheel: 0 }],
  ['\x1b[<18;-4;3m', { action: 'up', button: 'right', x: -4 }],
  ['\x1b[<33;1;1M', { action: 'move', wheel: 0 }],
  ['\x1b[<35;8;4M', { action: 'up', button: undefined, x: 8, y: 4 }],
  ['\x1b[<51;8;4M', { action: 'up', button: undefined }],
  ['\x1b[<64;1;1M', { action: 'move', wheel: -1 }],
  ['\x1b[<66;1;1M', { action: 'move', wheel: 0 }],
  ['\x1b[<128;1;1M', { action: 'move', button: undefined }],
  ['\x1b[M!"#', { action: 'down', button: 'middle', x: 2, y: 3 }],
  ['\x1b[M#!!', { action: 'up', button: undefined }],
])('%j is %j', (input, wanted) => expect(eventsOf(input)).toMatchObject([wanted]))

test.each(['\x1b[1;', '\x1bP>|never ends', '\x1b]0'])('Ctrl+C gets through after %j', (start) => {
  expect(eventsOf(`${start}\x03`)).toMatchObject([{ control: 'c' }])
})

test('while a reply is owed, a lone ESC waits longer, and is still the Escape key if no reply follows', () => {
  vi.useFakeTimers()
  const events = []
  const reader = new EventReader(
    (event) => events.push(event.name ?? event.type),
    () => true,
  )
  for (const rest of ['[?62c', 'x', '']) {
    reader.read('\x1b')
    vi.advanceTimersByTime(300)
    if (rest) reader.read(rest)
  }
  vi.advanceTimersByTime(300)
  expect(events).toEqual(['reply', 'escape', 'x', 'escape'])
})

test.each([
  ['\x1b\x1b[A', ['up']],
  ['\x1b\x1b\x1b[3~', ['escape', 'delete']],
  ['\x1b\x1b', ['escape', 'escape']],
  ['\x1b\x1bx', ['escape', 'x']],
  ['\x1b\x1b[?62c', ['escape', 'reply']],
  ['\x1b\x1b[<0;1;1M', ['escape', 'mouse']],
  ['\x1b\x1b[200~a\x1b[201~', ['escape', 'paste']],
  ['\x1b\x1b[1;', ['escape']],
])("an ESC is Alt only before a key's sequence: %j is %j", (input, wanted) => {
  vi.useFakeTimers()
  const events = []
  new EventReader((event) => events.push(event.name ?? event.type)).read(input)
  vi.runAllTimers()
  expect(events).toEqual(wanted)
})

test("a game's own listener gets Alt and an arrow as they were sent", () => {
  let heard = ''
  new EventReader((_, text) => (heard += text)).read('\x1b\x1b[A')
  expect(heard).toBe('\x1b\x1b[A')
})

test('a paste that never ends is given up after a silence', () => {
  vi.useFakeTimers()
  const events = []
  new EventReader((event) => events.push(event)).read('\x1b[200~abc')
  vi.runAllTimers()
  expect(events).toEqual([{ type: 'paste', text: 'abc' }])
})
