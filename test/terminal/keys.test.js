import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { KeyReader } from '../../dist/src/runtime/terminal/key-reader.js'
import { Keyboard } from '../../dist/src/runtime/terminal/keys.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const NAMES = ['left', 'right', 'up', 'down', 'space', 'enter', 'escape', 'tab', 'backspace', ...'adq1!é😀']
const [LEFT, RIGHT, UP] = ['\x1b[D', '\x1b[C', '\x1b[A']
const KITTY = '\x1b[?15u'

function keyboardOf() {
  const controls = []
  const keyboard = new Keyboard(Date.now)
  const reader = new KeyReader(keyboard, (character) => controls.push(character))
  /** Sends `chunks`, and gives the keys of the next frame: `+name` if pressed, and `name` if only held. */
  const frame = (...chunks) => {
    for (const chunk of chunks) reader.read(chunk)
    const keys = keyboard.take()
    return NAMES.filter(keys.held)
      .map((name) => (keys.pressed(name) ? `+${name}` : name))
      .join(' ')
  }
  const after = (ms, ...chunks) => {
    vi.advanceTimersByTime(ms)
    return frame(...chunks)
  }
  /** A frame each 10 ms, with `sent` by its time. It gives when `name` was pressed, and when it was seen to be up. */
  const timeline = (name, sent, length) => {
    const frames = Array.from({ length: length / 10 }, (_, i) => after(10, sent[10 * i] ?? '').split(' '))
    const when = (test) => frames.flatMap((keys, i) => (test(keys, frames[i - 1] ?? []) ? [10 * i] : []))
    const isHeld = (keys) => keys.includes(name) || keys.includes(`+${name}`)
    return {
      pressed: when((keys) => keys.includes(`+${name}`)),
      up: when((keys, before) => !isHeld(keys) && isHeld(before)),
    }
  }
  return { frame, after, timeline, controls, keyboard }
}

const holding = (key, start, delay, end, every = 30) => {
  const sent = { [start]: key }
  for (let at = start + delay; at <= end; at += every) sent[at] = key
  return sent
}

test.each([
  [`${LEFT}\x1bOA\x1b[1;5B`, '+left +up +down'],
  [' \r\t\x7f', '+space +enter +tab +backspace'],
  ['\n\b', '+enter +backspace'],
  ['QÉ😀!', '+q +! +é +😀'],
  [`\x1b${RIGHT}`, '+right +escape'],
  ['\x1b[15~\x1b[[A\x1bOP\x1b[I\x1b[?1;2c\x1b[57441;2u', ''],
  ['\x1b[97u\x1b[13u\x1b[27u\x1b[32;;32u', '+space +enter +escape +a'],
  ['\x1b[49:33;2u\x1b[113:81;66u', '+q +!'],
  ['\x1b[57400u\x1b[57414u\x1b[57417u\x1b[57420u', '+left +down +enter +1'],
  ['\x1b[37;75;0;1;0;1_\x1b[40;80;0;1;0;1_\x1b[65;30;65;1;16;1_\x1b[16;42;0;1;16;1_', '+left +down +a'],
  ['\x1b[9999999u\x1b[;;;_\x1b[u', ''],
])('%j is %s, however it is split', (text, keys) => {
  expect(keyboardOf().frame(text)).toBe(keys)
  expect(keyboardOf().frame(...text)).toBe(keys)
})

test('a lone escape is a key once nothing has followed, and the start of a sequence is not', () => {
  const { frame, after } = keyboardOf()
  expect([frame('\x1b'), after(40), after(20)]).toEqual(['', '', '+escape'])
  expect([after(2000, '\x1b[1;'), after(400, '1C'), after(2000, '\x1b['), after(600, 'a')]).toEqual([
    '',
    '+right',
    '',
    '+a',
  ])
})

test('Ctrl is told apart in each protocol and layout', () => {
  const { frame, controls } = keyboardOf()
  expect(frame('\x03\x1a\x1c\x1b[99;5u\x1b[99;5:3u\x1b[1089::99;5u\x1b[90;44;26;1;8;1_')).toBe('')
  expect(controls.join('')).toBe('cz\\ccz')
})

describe.each([
  ['kitty', `${KITTY}${RIGHT}\x1b[97u`, '\x1b[1;1:2C', '\x1b[1;1:3C', '\x1b[97;1:3u'],
  ['kitty, unasked', '\x1b[1;1:1C\x1b[97u', '\x1b[1;1:2C', '\x1b[1;1:3C', '\x1b[97;1:3u'],
  [
    'Windows',
    '\x1b[39;77;0;1;0;1_\x1b[65;30;97;1;0;1_',
    '\x1b[39;77;0;1;0;1_',
    '\x1b[39;77;0;0;0;1_',
    '\x1b[65;30;97;0;0;1_',
  ],
])('with releases, by %s', (_, bothDown, repeat, rightUp, aUp) => {
  test('two keys are held until each comes up', () => {
    const { frame, after } = keyboardOf()
    const frames = [frame(bothDown), after(5000, repeat), frame(rightUp), frame(aUp)]
    expect(frames).toEqual(['+right +a', 'right a', 'a', ''])
  })

  test('a tap between two frames shows in one', () => {
    const { frame } = keyboardOf()
    expect([frame(bothDown, rightUp, aUp), frame()]).toEqual(['+right +a', ''])
  })

  test('losing the focus releases all', () => {
    const { frame } = keyboardOf()
    expect([frame(bothDown), frame('\x1b[O')]).toEqual(['+right +a', ''])
  })
})

test('a key comes up under the name that it went down with', () => {
  const { frame } = keyboardOf()
  const frames = [frame(`${KITTY}\x1b[49:33;2u`), frame('\x1b[49;1:2u'), frame('\x1b[49:33;2:3u')]
  expect(frames).toEqual(['+!', '+1', ''])
})

test('a terminal with only a part of the protocol is not waited for', () => {
  const { frame, after } = keyboardOf()
  expect([frame(`\x1b[?3u${RIGHT}`), after(1000)]).toEqual(['+right', ''])
})

describe('by repeats', () => {
  test.each([250, 500, 660])('a key whose delay is %d ms is pressed once and never stutters', (delay) => {
    const { pressed, up } = keyboardOf().timeline('right', holding(RIGHT, 0, delay, delay + 600), 2000)
    expect([pressed, up]).toEqual([[0], [delay + 740]])
  })

  test('a tap lasts for the longest usual delay, and then for the one that has been seen', () => {
    const sent = { 0: 'a', ...holding('a', 2000, 250, 2400), 3000: 'a' }
    expect(keyboardOf().timeline('a', sent, 4000)).toEqual({
      pressed: [0, 2000, 3000],
      up: [750, 2540, 3340],
    })
  })

  test('each tap counts, and one that might have been a first repeat does a moment later', () => {
    const sent = { 0: ' ', 150: ' ', 650: ' ', ...holding(' ', 2000, 500, 2600), 3000: ' ', 3300: ' ' }
    expect(keyboardOf().timeline('space', sent, 4000).pressed).toEqual([0, 150, 760, 2000, 3000, 3300])
  })

  test.each([100, 1500])('a gap of %d ms before quick strikes is not taken for the delay', (gap) => {
    const sent = { ...holding('a', 0, gap, gap + 90), 3000: 'a' }
    expect(keyboardOf().timeline('a', sent, 4000).up.at(-1)).toBe(3750)
  })

  test('a late repeat is no new press', () => {
    const sent = { ...holding(RIGHT, 0, 300, 600), 720: RIGHT }
    expect(keyboardOf().timeline('right', sent, 1000)).toEqual({ pressed: [0], up: [860] })
  })

  test.each([
    [LEFT, 620],
    [UP, 740],
    [' ', 920],
  ])('a run that is interrupted by %j ends at %d ms', (key, end) =>
    expect(keyboardOf().timeline('right', { ...holding(RIGHT, 0, 300, 600), 620: key }, 2000).up).toEqual([
      end,
    ]),
  )
})

test.each(['ArrowLeft', 'arrow', 'Q', ' ', undefined])('%j is no name of a key', (name) =>
  expect(() => keyboardOf().keyboard.take().pressed(name)).toThrow(
    'expected a character in lower case, or space, enter',
  ),
)
