// The sequences that mean the same on Windows 10 Conhost, Windows 11, Windows Terminal and xterm.js.
import assert from 'node:assert/strict'
import { tokensOf } from './terminal.js'

const COLOR = /^[34]8;(2;\d*;\d*;\d*|5;\d*)/

/** Throws at the first thing in `text` that is outside the subset, or that `options` rule out. */
export function assertPortable(text, { dialect, cursor, colors, end, isDelta } = {}) {
  assert(text === '' || text.startsWith('\x1b'), 'it does not start with ESC')
  const isBasic = dialect === 'basic'
  let previous = ''
  let isReversed = false
  let isSaved = false
  const tokens = tokensOf(text)
  tokens.forEach((token, i) => {
    const allow = (condition) =>
      assert(condition, `${JSON.stringify(token)} is not allowed after ${JSON.stringify(previous)}`)
    const [, parameters, final] = /^\x1b\[([\d;]*)(.)$/.exec(token) ?? []
    if (final === 'm') {
      allow(parameters.split(';').length <= 16)
      for (let rest = parameters; rest !== undefined;) {
        const code = (COLOR.exec(rest) ?? /^\d*/.exec(rest))[0]
        allow(code !== '38' && code !== '48')
        const index = Number(/^.8;5;(\d*)$/.exec(code)?.[1])
        allow(String(colors) === '256' || !(index >= 178 && index <= 195))
        if (code === '7') isReversed = true
        if (['', '0', '27'].includes(code)) isReversed = false
        rest = rest.length > code.length ? rest.slice(code.length + 1) : undefined
      }
    } else if (final) {
      allow(/^\d*$/.test(parameters) && (isBasic ? 'ABCD' : 'ABCDXb').includes(final))
      if (final === 'X') allow(!isReversed)
      if (final === 'b') allow(previous.length === 1 && previous >= ' ')
      // Top to bottom: the only way up is home, after the last glyph. A delta may wipe first and then draw.
      if (final === 'A' && isBasic && !isDelta)
        allow(end === 'origin' && tokens.slice(i).every((later) => later[0] === '\x1b'))
    } else if (token === '\x1b7' || token === '\x1b8') {
      isSaved ||= token === '\x1b7'
      allow(!isBasic && cursor !== 'relative' && isSaved)
    } else {
      allow(token === '\b' || token === '\x1bM' ? !isBasic : !/\p{Cc}/u.test(token))
    }
    previous = token
  })
}
