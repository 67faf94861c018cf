import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { sessionOf } from '../../support/session.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const NAMES = ['left', 'right', 'up', 'down', 'space', 'enter', 'escape', 'tab', 'backspace', ...'adqw1!é😀ц']
const [LEFT, RIGHT, UP] = ['\x1b[D', '\x1b[C', '\x1b[A']
const KITTY = '\x1b[?15u'

function keyboardOf(options) {
  const { session, controls } = sessionOf(options)
  /** Sends `chunks`, and gives the keys of the next frame: `+name` if pressed, and `name` if only held. */
  const frame = (...chunks) => {
    for (const chunk of chunks) session.input(chunk)
    const keys = session.takeKeys()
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
  const keysAfter = (text) => {
    session.input(text)
    return session.takeKeys()
  }
  return { frame, after, timeline, controls, keysAfter }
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
  [`\x1b${RIGHT}`, '+right'],
  ['\x1b[15~\x1b[[A\x1bOP\x1b[I\x1b[?1;2c\x1b[57441;2u', ''],
  ['\x1b[97u\x1b[13u\x1b[27u\x1b[32;;32u', '+space +enter +escape +a'],
  ['\x1b[49:33;2u\x1b[113:81;66u', '+q +!'],
  ['\x1b[57400u\x1b[57414u\x1b[57417u\x1b[57420u', '+left +down +enter +1'],
  ['\x1b[37;75;0;1;0;1_\x1b[40;80;0;1;0;1_\x1b[65;30;65;1;16;1_\x1b[16;42;0;1;16;1_', '+left +down +a'],
  ['\x1bq\x1b\x7f\x1b]a\x1bPd', '+backspace +a +d +q'],
  [
    '\x1b_Gi=31;OK\x1b\\\x1bP>|a d\x1b\\\x1b]11;rgb:a/d/1\x07\x1b[?1016;2$y\x1b[1;1R\x1b[<0;1;1M\x1b[Maq!',
    '',
  ],
  ['\x1b[200~a q\r\x1b[A\x03\x1b[201~d', '+d'],
  ['\x1b[1094::119u', '+w +ц'],
  ['\x1b[87;17;1094;1;0;1_', '+w +ц'],
  ['\x1b[59::113u\x1b[39::119u', '+q +w'],
  // AZERTY's A and é, and Dvorak's apostrophe, mean only themselves.
  ['\x1b[97::113u\x1b[233::49u\x1b[39::113u', '+a +é'],
  ['\x1b[9999999u\x1b[;;;_\x1b[u', ''],
])('%j is %s, however it is split', (text, keys) => {
  expect(keyboardOf().frame(text)).toBe(keys)
  expect(keyboardOf().frame(...text)).toBe(keys)
})

test('a lone escape is a key once nothing has followed, and the start of a sequence is not', () => {
  const { frame, after } = keyboardOf()
  expect([frame('\x1b'), after(40), after(20)]).toEqual(['', '', '+escape'])
  expect([after(2000, '\x1b[1;'), after(400, '1C'), after(2000, '\x1b['), after(1100, 'a')]).toEqual([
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
  expect(() => keyboardOf().keysAfter('').pressed(name)).toThrow(
    'expected a character in lower case, or space, enter',
  ),
)

test.each([
  ['home', '\x1b[H', '\x1bOH', '\x1b[1~', '\x1b[7~', '\x1b[57423u', '\x1b[36;71;0;1;256;1_'],
  ['end', '\x1b[F', '\x1b[4~', '\x1b[1;5F', '\x1b[35;79;0;1;256;1_'],
  ['delete', '\x1b[3~', '\x1b[3;1:1~', '\x1b[46;83;0;1;256;1_'],
  ['pageup', '\x1b[5~', '\x1b[33;73;0;1;256;1_'],
  ['pagedown', '\x1b[6~', '\x1b[34;81;0;1;256;1_'],
  ['f1', '\x1bOP', '\x1b[P', '\x1b[11~', '\x1b[[A', '\x1b[112;59;0;1;0;1_'],
  ['f3', '\x1bOR', '\x1b[13~'],
  ['f12', '\x1b[24~', '\x1b[24;2~', '\x1b[123;88;0;1;0;1_'],
  ['tab', '\x1b[Z'],
  ['shift', '\x1b[57441;2u', '\x1b[57447;2u', '\x1b[16;42;0;1;16;1_'],
  ['ctrl', '\x1b[57442;5u', '\x1b[17;29;0;1;8;1_'],
  ['alt', '\x1b[57443;3u', '\x1b[18;56;0;1;2;1_'],
])('%s has its name in each spelling', (name, ...spellings) => {
  expect(spellings.filter((each) => !keyboardOf().keysAfter(each).pressed(name))).toEqual([])
})

test('Shift is down until both of its keys are up', () => {
  const { keysAfter } = keyboardOf()
  const steps = [`${KITTY}\x1b[57441;2u\x1b[57447;2u`, '\x1b[57441;2:3u', '\x1b[57447;1:3u']
  expect(steps.map((each) => keysAfter(each).held('shift'))).toEqual([true, true, false])
})

test('a key stays down while Ctrl is, and comes up under both of its names', () => {
  const { frame } = keyboardOf()
  const frames = [
    frame(`${KITTY}\x1b[1094::119u`),
    frame('\x1b[1094::119;5:2u'),
    frame('\x1b[1094::119;5:3u'),
  ]
  expect(frames).toEqual(['+w +ц', 'w ц', ''])
})

test.each([
  ['Hi é\r\x7f\x1bx\x1b[A', 'Hi é'],
  ['\x1b[200~a\r\nb\rc\td\x1b[31m\x07\x1b[201~!', 'a\nb\nc\td[31m!'],
  ['\x1b[97:65;2u\x1b[97;65u\x1b[97;1:2u\x1b[97;1:3u\x1b[97;3u\x1b[97;5u\x1b[13u\x1b[57400u', 'AAa1'],
  ['\x1b[101;;233u\x1b[0;;22934:24618u', 'é妖怪'],
  // A repeat count, AltGr, Alt, a release, and the halves of an emoji.
  [
    '\x1b[65;30;97;1;0;2_\x1b[81;16;64;1;9;1_\x1b[65;30;97;1;2;1_\x1b[65;30;97;0;0;1_\x1b[0;0;55357;1;0;1_\x1b[0;0;56832;1;0;1_',
    'aa@😀',
  ],
])('%j types %j, in one frame only', (input, typed) => {
  const { keysAfter } = keyboardOf()
  expect([keysAfter(input).typed, keysAfter('').typed]).toEqual([typed, ''])
})

test.each([
  ['plain', RIGHT, RIGHT],
  ['kitty', KITTY + RIGHT, '\x1b[1;1:2C'],
  ['Windows', '\x1b[39;77;0;1;0;1_', '\x1b[39;77;0;1;0;1_'],
])('repeated is true at each stroke and at no other time: %s', (_, first, again) => {
  const { keysAfter } = keyboardOf()
  const seen = [first, '', again, again, ''].map((each) => {
    vi.advanceTimersByTime(150)
    return keysAfter(each).repeated('right')
  })
  expect(seen).toEqual([true, false, true, true, false])
})

test('with tap, one stroke is held for that long, and a stream of them throughout', () => {
  const sent = { 0: 'a', ...holding('a', 1000, 500, 1800) }
  expect(keyboardOf({ tap: 100 }).timeline('a', sent, 2500)).toEqual({
    pressed: [0, 1000],
    up: [100, 1100, 1940],
  })
})

describe('releases that are promised but never come', () => {
  test("an old Node on Windows gets an arrow's release as a second press", () => {
    const { frame, after, keysAfter } = keyboardOf()
    expect([frame(KITTY + RIGHT), after(100, RIGHT), after(800)]).toEqual(['+right', 'right', ''])
    expect([frame(LEFT), after(800), keysAfter('').knowsReleases]).toEqual(['+left', '', false])
  })

  const STROKE = '\x1b[68;32;100;1;0;1_\x1b[68;32;100;0;0;1_'
  const SHIFTED = `\x1b[16;42;0;1;16;1_${STROKE}\x1b[16;42;0;0;0;1_`

  test.each([STROKE, SHIFTED])('ConPTY makes a press and a release of each repeat: %#', (stroke) => {
    const { timeline, keysAfter } = keyboardOf()
    expect(timeline('d', holding(stroke, 0, 500, 800), 1500)).toEqual({ pressed: [0], up: [940] })
    expect(keysAfter('').knowsReleases).toBe(false)
  })

  test('a real key on Windows is known by its late release', () => {
    const { frame, after, keysAfter } = keyboardOf()
    const [down, up] = STROKE.split(/(?<=_)/)
    expect([frame(down), after(30, up), frame()]).toEqual(['+d', '', ''])
    expect([frame(STROKE), frame(), keysAfter('').knowsReleases]).toEqual(['+d', '', true])
  })
})

test('releases are known once kitty says so', () => {
  const { keysAfter } = keyboardOf()
  expect(['', '\x1b[?1u', KITTY].map((each) => keysAfter(each).knowsReleases)).toEqual([false, false, true])
})
