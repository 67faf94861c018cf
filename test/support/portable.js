// What each dialect may write, as the docs state it.
import assert from 'node:assert/strict'
import { tokensOf } from './terminal.js'

const COLOR = /^[34]8;(2;\d+;\d+;\d+|5;\d+)/
/** The final letters of the CSI sequences other than SGR. */
const FINALS = { portable: 'ABCDX', conhost: 'ABCDXb', basic: 'ABCD', rows: '' }

/** Throws at the first thing in `text` that is outside the dialect, or that `options` rule out. */
export function assertPortable(text, { dialect = 'portable', cursor, colors, end, isDelta, isPlaced } = {}) {
  const isRows = dialect === 'rows'
  assert(text === '' || isRows || text.startsWith('\x1b'), 'it does not start with ESC')
  const isBasic = dialect === 'basic' || isRows
  const isConhost = dialect === 'conhost'
  let previous = ''
  let isReversed = false
  let isSaved = false
  const tokens = tokensOf(text)
  tokens.forEach((token, i) => {
    const allow = (condition) => {
      if (!condition) assert.fail(`${JSON.stringify(token)} is not allowed after ${JSON.stringify(previous)}`)
    }
    const [, parameters, final] = /^\x1b\[([\d;]*)(.)$/.exec(token) ?? []
    if (final === 'm') {
      allow(parameters.split(';').length <= (isConhost ? 16 : 10))
      allow(
        !/;;|;$/.test(parameters) && (isConhost || parameters[0] !== ';') && (!isBasic || parameters !== ''),
      )
      for (let rest = parameters; rest !== undefined;) {
        const code = (COLOR.exec(rest) ?? /^\d*/.exec(rest))[0]
        allow(code !== '38' && code !== '48')
        const index = /^.8;5;(\d+)$/.exec(code)?.[1]
        if (index && String(colors) !== '256') allow(isConhost && index >= 22 && (index < 178 || index > 195))
        if (code === '7') isReversed = true
        if (['', '0', '27'].includes(code)) isReversed = false
        rest = rest.length > code.length ? rest.slice(code.length + 1) : undefined
      }
    } else if (final === 'H') {
      allow(isPlaced && /^\d+;\d+$/.test(parameters))
    } else if (final) {
      allow(/^\d*$/.test(parameters) && FINALS[dialect].includes(final))
      if (final === 'X') allow(!isReversed)
      if (final === 'b') allow(previous.length === 1 && previous >= ' ')
      // Top to bottom: the only way up is home, after the last glyph. A delta may wipe first and then draw.
      if (final === 'A' && isBasic && !isDelta)
        allow(end === 'origin' && tokens.slice(i).every((later) => later[0] === '\x1b'))
    } else if (token === '\x1b7' || token === '\x1b8') {
      isSaved ||= token === '\x1b7'
      allow(!isBasic && cursor !== 'relative' && isSaved)
    } else if (token === '\n') {
      allow(isRows)
    } else {
      allow(token === '\b' || token === '\x1bM' ? !isBasic : !/\p{Cc}/u.test(token))
    }
    previous = token
  })
}
