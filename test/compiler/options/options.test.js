import { describe, expect, test } from 'vitest'
import { parseQuery, splitImport } from '../../../modules/src/compiler/options/query.js'
import { readOptions, resolveOptions } from '../../../modules/src/compiler/options/resolve.js'
import { convert, TspriteError } from '../../../modules/src/index.js'
import { art, seededRandom } from '../../support/images.js'

const fromQuery = (query) => resolveOptions(readOptions(parseQuery(query).options))

test.each([
  ['key=FF00FF', { key: 'ff00ff' }],
  ['key=%23ff00ff', { key: '#FF00FF' }],
  ['key=f0f', { key: 'ff00ff' }],
  ['frame=16X16', { frame: [16, 16] }],
  ['filter=Sepia,%20Invert', { filter: ['sepia', 'invert'] }],
  ['filter=sepia%2C+invert', { filter: 'sepia, invert' }],
  ['colours=16', { colors: 16 }],
  ['crop=1, 2, 3, 4', { crop: { x: 1, y: 2, width: 3, height: 4 } }],
  ['w=17&H=auto', { width: 17, height: 'auto' }],
  ['max-chars=99', { maxChars: 99 }],
  ['block&reset=no', { block: true, reset: false }],
  ['chars=%E2%96%91+%25%', { chars: ['░', '+', '%', '%'] }],
  ['chars=a=b,', { chars: 'a=b,' }],
  ['import&t=1760000000000&tsprite=true&lang.svg&v=0123abcd', {}],
])('?%s is %o', (query, options) => expect(fromQuery(query)).toEqual(resolveOptions(readOptions(options))))

test('a later layer can take an option back', () => {
  const defaults = readOptions({ key: 'f0f', snap: 9, maxChars: 9, w: 3, chars: 'x', threshold: 5 })
  const query = readOptions({
    key: 'none',
    snap: 'off',
    maxChars: 'none',
    w: 'source',
    chars: null,
    threshold: undefined,
  })
  expect(resolveOptions(defaults, query)).toEqual({
    ...resolveOptions({ threshold: 5 }),
    stated: ['key', 'width', 'snap', 'threshold', 'maxChars', 'chars'],
  })
})

test('the marker may stand anywhere, and nothing else is taken for it', () => {
  const ours = ['?tsprite', '?tsprite=', '?tsprite=true', '?tsprite&w=1', '?w=1&tsprite', '?w=1&tsprite&h=1']
  const others = ['', '?url', '?tsprites', '?notsprite', '?x=tsprite', '?tsprite=false', '&tsprite']
  expect([...ours, ...others].filter((query) => splitImport(`./a&b.png${query}`))).toEqual(ours)
})

describe('errors', () => {
  test.each([
    [{ treshold: 5 }, 'unknown option "treshold". Did you mean "threshold"?'],
    [{ zzz: 5 }, 'frame, frames,'],
    [{ mode: 'hlaf' }, 'mode cannot be "hlaf": expected bg, fg, half or sixel. Did you mean "half"?'],
    [{ threshold: 766 }, 'expected a number from 0 to 765'],
    ...[0, -1, 1.5, '', '1e3', '0x10', NaN, Infinity, true, [3]].map((width) => [
      { width },
      'expected a whole number from 1 up',
    ]),
    [{ crop: '1,2,3' }, 'expected x,y,w,h'],
    [{ key: '' }, 'cut off at "#"'],
    [{ key: 'pink' }, 'rrggbb'],
    [{ palette: 'fff,000' }, 'It has 2.'],
    [{ style: 31 }, "SGR 31 would change the sprite's colours"],
    [{ name: '../hero' }, 'no folder in it'],
    [{ chars: 'a\x1b' }, 'U+001B is a control character'],
    [{ chars: '\u200b' }, 'U+200B is a control character'],
    [{ chars: 'e\u0301' }, 'U+0301 is a combining character'],
    [{ chars: '漢' }, 'U+6F22 is a double-width character'],
    [{ chars: '😀' }, 'U+1F600 is a double-width character'],
    [{ chars: ['ab'] }, 'is not one character'],
    [{ mode: 'half', chars: '#' }, 'chars cannot go with mode=half'],
    [{ mode: 'half', pick: 'bright' }, 'pick cannot go with mode=half'],
    [{ mode: 'half', style: 'bold' }, 'style cannot go with mode=half'],
    [{ snap: 5, colors: 8 }, 'snap cannot go with colors=8'],
    [{ block: true, as: 'bat' }, 'block cannot go with as=bat'],
    [{ block: true, end: 'origin' }, 'end=origin cannot go with block'],
    [{ frames: 0, tag: 'run' }, 'frames cannot go with tag'],
    ['w=3', 'options must be an object'],
  ])('%o', (options, text) =>
    expect(convert(art('r'), options)).rejects.toMatchObject({
      code: 'OPTION',
      message: expect.stringContaining(text),
    }),
  )

  test('a colour with a bare # fails in a build as it would in the browser', () =>
    expect(() => fromQuery('key=#ff00ff')).toThrow('cut off at "#"'))
})

test('a mutated query gives a result or a TspriteError', async () => {
  const random = seededRandom(3)
  const seeds = [
    'tsprite&w=3&h=auto&crop=0,0,2,2&key=f0f',
    'frame=1x2&frames=0-1&filter=sepia,invert&colors=16',
    'mode=fg&chars=ab&pick=random&seed=4&style=1,4&scale=2x1&maxChars=99',
  ]
  const junk = [
    '%',
    '%ff',
    '%00',
    '&',
    '=',
    ',',
    '-',
    'x',
    '#',
    '99999999999999999999',
    '__proto__',
    '&constructor=1',
    '\ud800',
    ' ',
    '0',
    '.',
  ]
  for (let run = 0; run < 3000 * Number(process.env.TSPRITE_RUNS ?? 1); run++) {
    const parts = [...seeds[random(seeds.length)]]
    for (let edits = 1 + random(3); edits > 0; edits--)
      parts.splice(random(parts.length + 1), random(3), junk[random(junk.length)])
    const outcome = await (async () => convert(art('rg', 'b.'), parseQuery(parts.join('')).options))().catch(
      (error) => error,
    )
    expect(
      outcome instanceof TspriteError || typeof outcome.sequence === 'string',
      `${parts.join('')}\n${outcome.stack}`,
    ).toBe(true)
  }
})
