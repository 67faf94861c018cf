// What a game asks of its terminal, and how it goes by the answers.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { DA, sessionOf } from '../../support/session.js'

beforeEach(() => vi.useFakeTimers())
afterEach(() => vi.useRealTimers())

const CALL = '\x1b[c'
const XTERM = `\x1bP>|XTerm(379)\x1b\\\x1b[6;20;10t${DA}`

function greeted(answer, options, host) {
  const made = sessionOf(options, host)
  made.session.greet()
  made.greeting = made.sent()
  made.session.input(answer)
  return made
}

test('the first questions are plain sequences, and a terminal that knows little is asked no others', () => {
  for (const answer of ['\x1b[?1;2c', `\x1bP>|Apple_Terminal\x1b\\\x1b[6;20;10t${DA}`]) {
    const { greeting, sent, learnt } = greeted(answer, { mouse: true })
    expect(greeting).toMatch(/^(\x1b\[[?>]?\d*[a-z])+$/)
    expect([sent(), learnt.length]).toEqual(['', 1])
  }
})

test('nothing is asked where no answer would be heard', () => {
  const { greeting, session } = greeted('', {}, { hearsReplies: false, hearsKittyKeys: false })
  expect(greeting + session.farewell()).not.toMatch(/\[(c|\?u|>|1[46]t)/)
})

test('a window that changes while it is being measured is measured once more, each time', () => {
  const { session, sent, learnt } = greeted(`\x1bP>|foot\x1b\\\x1b[6;20;10t\x1b[?62;4c`, { view: {} })
  const answer = (height) => session.input(`\x1b[6;${height};10t\x1b[?62;4c`)
  const questions = () => sent().split('\x1b[16t').length - 1
  answer(20)
  for (const height of [30, 40]) {
    sent()
    for (let change = 0; change < 3; change++) session.redraw()
    expect(questions()).toBe(1)
    answer(height - 1)
    expect([questions(), session.isAsking]).toEqual([1, true])
    answer(height)
    expect([questions(), session.isAsking]).toEqual([0, false])
  }
  expect(learnt.map(({ cell }) => cell.height)).toEqual([20, 30, 40])
})

test('only an xterm that has sixel and hides the size of its cells is probed, and again after a resize', () => {
  const [SIXEL, LIMITS] = ['\x1b[?62;4c', '\x1b[?2;0;640;480S']
  const opened = (name, options, cell = '') => {
    const game = greeted(`\x1bP>|${name}\x1b\\${cell}${SIXEL}`, options, {
      screen: { columns: 80, rows: 24 },
    })
    game.session.input(LIMITS + SIXEL)
    return game
  }
  for (const game of [
    opened('foot(1)', { view: {} }),
    opened('XTerm(379)', {}),
    opened('XTerm(379)', { view: {} }, '\x1b[6;20;8t'),
  ])
    expect(game.sent()).not.toContain('8452h')

  const { session, sent, learnt } = opened('XTerm(379)', { view: {} })
  const answerProbes = (width, height) => {
    for (const [, across, down] of sent().matchAll(/"1;1;(\d+);(\d+)/g))
      session.input(`\x1b[${Math.ceil(down / height)};${Math.ceil(across / width) + 1}R`)
    session.input(SIXEL)
    return learnt.at(-1).cell
  }
  expect(answerProbes(8, 20)).toEqual({ width: 8, height: 20 })
  session.redraw()
  expect(sent()).toContain('\x1b[?2;1;0S')
  session.input(LIMITS + SIXEL)
  expect(answerProbes(7, 15)).toEqual({ width: 7, height: 15 })
})

test('a resize asks nothing if no answer would be of use', () => {
  for (const { session, sent } of [greeted(XTERM), greeted(DA, { view: {} })]) {
    sent()
    session.redraw()
    expect(sent()).toBe('')
  }
})

test('a paste is typed, and keys come up when the focus goes but not when it comes', () => {
  const { session } = greeted(`\x1b[?31u${DA}`)
  const seen = ['\x1b[200~hi\x1b[201~', '\x1b[97;1:1u', '\x1b[I', '\x1b[O'].map((input) => {
    session.input(input)
    const keys = session.takeKeys()
    return keys.held('a') || keys.typed
  })
  expect(seen).toEqual(['hi', true, true, ''])
})

describe('pacing', () => {
  const shows = ({ session }, count) => Array.from({ length: count }, () => session.pacer.show(() => 'frame'))

  test('two frames may be unanswered, and each answer lets one more go', () => {
    const game = greeted(DA)
    expect(shows(game, 3)).toEqual([true, true, false])
    game.session.input(DA)
    expect(shows(game, 2)).toEqual([true, false])
    expect(game.sent()).toBe(`frame${CALL}`.repeat(3))
  })

  test('answers that a shell has read during a suspension are not waited for', () => {
    const game = greeted(DA)
    shows(game, 2)
    game.session.farewell()
    game.session.greet()
    game.session.input(DA)
    expect([game.session.awaitsReply(), ...shows(game, 3)]).toEqual([false, true, true, false])
  })

  test('no frame is made while the last is still being written', () => {
    const done = []
    const game = greeted('', {}, { writeFrame: (_, finish) => done.push(finish) })
    for (let round = 0; round < 2; round++) {
      expect(shows(game, 2)).toEqual([true, false])
      done.pop()()
    }
  })

  test('a frame with no change asks nothing', () => {
    const game = greeted(DA)
    expect([game.session.pacer.show(() => ''), game.sent()]).toEqual([true, ''])
  })

  test('a terminal that answers nothing gets every frame, and is soon no longer waited for', () => {
    const game = greeted('')
    expect([shows(game, 4), game.sent(), game.session.awaitsReply()]).toEqual([
      Array(4).fill(true),
      'frame'.repeat(4),
      true,
    ])
    vi.advanceTimersByTime(500)
    expect([game.session.farewell().includes(CALL), game.session.awaitsReply()]).toEqual([false, false])
  })

  test('after a silence it is called again, and after three it gets a frame with each call', () => {
    const game = greeted(DA)
    shows(game, 2)
    game.sent()
    const sentBySecond = () =>
      [1, 2, 3, 4].map(() => {
        vi.advanceTimersByTime(1000)
        shows(game, 5)
        return game.sent()
      })
    expect(sentBySecond()).toEqual([CALL, CALL, `frame${CALL}`, `frame${CALL}`])
    game.session.input(DA)
    expect(shows(game, 2)).toEqual([true, false])

    // The count starts afresh. The answer came after four seconds, so now a silence is longer too.
    game.sent()
    expect([1, 2, 3, 4].flatMap(sentBySecond).filter(Boolean)).toEqual([CALL, CALL, `frame${CALL}`])
  })

  test('at the end, every answer is waited for, and for longer on a slow link', () => {
    const game = greeted(DA)
    shows(game, 2)
    vi.advanceTimersByTime(800)
    game.session.input(DA)
    expect([game.session.farewell().endsWith(CALL), game.session.patience()]).toEqual([true, 2600])
    const awaits = [DA, DA].map((answer) => (game.session.input(answer), game.session.awaitsReply()))
    expect(awaits).toEqual([true, false])
  })
})

describe('the mouse', () => {
  const mouseAfter = ({ session }, input) => {
    session.input(input)
    const { x, y, held, pressed, wheel } = session.pointer.take(({ x, y }) => ({
      x: Math.floor(x),
      y: Math.floor(2 * y),
    }))
    const buttons = ['left', 'middle', 'right']
      .filter(held)
      .map((each) => (pressed(each) ? `+${each}` : each))
    return [x, y, ...buttons, ...(wheel ? [wheel] : [])].join(' ')
  }

  test('is told of by the cell, with a press where it happened', () => {
    const game = greeted(DA, { mouse: true })
    const inputs = [
      '',
      '\x1b[<0;3;2M\x1b[<32;9;4M',
      '',
      '\x1b[<2;9;4M\x1b[<2;9;4m\x1b[<0;9;4m',
      '\x1b[<65;1;1M'.repeat(2),
      '\x1b[<1;1;1M',
      '\x1b[O',
    ]
    expect(inputs.map((each) => mouseAfter(game, each))).toEqual([
      '-1 -1',
      '2 2 +left',
      '8 6 left',
      '8 6 +right',
      '0 0 2',
      '0 0 +middle',
      '0 0',
    ])
    expect(() => game.session.pointer.take(() => ({})).held('Left')).toThrow('expected left, middle, right')
  })

  test.each([
    [XTERM, ['1 2', '2 3']],
    [XTERM.replace('XTerm', 'kitty'), ['2 3', '2 3']],
    [XTERM.replace('6;20;10t', '4;100;100t'), ['1 2', '2 3']],
  ])('is told of by the pixel from the moment that the terminal has switched: %#', (answer, wanted) => {
    const game = greeted(answer, { mouse: true })
    expect(game.sent()).toBe(`\x1b[?1016$p${CALL}`)
    expect(mouseAfter(game, `\x1b[?1016;2$y${DA}\x1b[<35;3;2M`)).toBe('2 2')
    expect(game.sent()).toBe(`\x1b[?1016h${CALL}`)
    expect([`${DA}\x1b[<35;20;30M`, '\x1b[<35;21;31M'].map((each) => mouseAfter(game, each))).toEqual(wanted)

    game.session.redraw()
    expect(game.sent()).toContain('\x1b[16t')
    expect(mouseAfter(game, `\x1b[6;10;5t${DA}\x1b[<35;21;31M`)).toBe('4 6')
    expect(game.session.farewell()).toMatch(/1003l.*1016l/)
  })

  test('stays in cells where the terminal does not know of pixels', () => {
    const game = greeted(`${XTERM}\x1b[?1016;0$y${DA}`, { mouse: true })
    expect(game.sent()).not.toContain('1016h')
  })

  test('is left alone unless it is asked for', () => {
    const { greeting, session, sent } = greeted(XTERM)
    expect(greeting + sent() + session.farewell()).not.toMatch(/\?10(0[0236]|16)/)
  })
})

test('all is passed on as it came, but for the replies to our questions, wherever the input is cut', () => {
  const replies = [
    DA,
    '\x1b[?31u',
    '\x1bP>|foot\x1b\\',
    '\x1b[6;20;10t',
    '\x1b_Gi=31;ENOTSUP\x1b\\',
    '\x1b[?1;3;0S',
  ]
  const others = ['é', '\x1b', '\x1b[A', '\x1b[200~a\rb\x1b[201~', '\x1b]11;rgb:0/0/0\x07', '\x1b[O']
  const input = `\x1b[I${replies.map((reply, i) => reply + others[i]).join('')}`
  for (let cut = 0; cut < input.length; cut++) {
    let passed = ''
    const { session } = sessionOf({}, { passOn: (text) => (passed += text) })
    session.greet()
    for (const part of [input.slice(0, cut), input.slice(cut)]) session.input(part)
    session.end()
    expect(passed).toBe(others.join(''))
  }
})
