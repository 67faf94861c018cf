import fc from 'fast-check'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { setLines } from '../../../modules/src/compiler/output/cmd.js'
import { assertPartsDraw, built, CONHOST, flagsOf, HERO, partsOf, RUN } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { outputOf } from '../../support/files.js'
import { art, forAll, noise, sheetOf } from '../../support/images.js'
import { Screen } from '../../support/terminal.js'

describe('by the documented rules', () => {
  test('any text survives SET, with delayed expansion on or off', () =>
    forAll(1000, fc.string({ unit: fc.constantFrom(...'%!^&|<>"() =;,ab\b█') }), async (text) => {
      const script = setLines('x', `\x1b${text}`).join('\r\n')
      for (const isDelayed of [true, false])
        expect(variablesOf(script, isDelayed)).toEqual({ x: `\x1b${text}` })
    }))

  test('the model does catch text that is not escaped', () => {
    expect(variablesOf('@set "x=a!b!^c"', true)).toEqual({ x: 'ac' })
    expect(() => variablesOf('@set "x="&"', false)).toThrow('a live &')
  })

  test('a .bat sets the documented variables, and special characters stay text', async () => {
    const options = { mode: 'fg', chars: '%!^&|<>")█', pick: 'random' }
    const image = noise(12, 5)
    const folder = await built({ 'a%b!^&(c).png': image }, ...flagsOf(options))
    const { sequence } = await convert(image, { ...options, as: 'bat' })
    const name = 'a_b____c_'
    for (const file of ['a%b!^&(c).bat', '_load.bat']) {
      expect(folder.read(file)).toMatch(/^@rem [ -~\r\n]*\r\n@if not [ -~]*chcp% 65001[^]*\r\n$/)
      expect(folder.read(file)).not.toMatch(/[^\r]\n|\n[^@]/)
      for (const isDelayed of [true, false]) {
        const expected = {
          '': sequence,
          '[0]': sequence,
          '.parts': '1',
          '[0].parts': '1',
          '.frames': '1',
          '.w': '12',
          '.h': '5',
          '.maxChars': String(Buffer.byteLength(sequence)),
        }
        expect(variablesOf(folder.read(file), isDelayed)).toEqual(
          Object.fromEntries(Object.entries(expected).map(([key, value]) => [name + key, value])),
        )
      }
    }
  })

  test('an animation carries deltas, delays and the eraser, unless extras says otherwise', async () => {
    const { deltas, erase } = await convert(sheetOf(RUN), { frame: '4x3', ...CONHOST })
    const variables = async (...flags) =>
      variablesOf((await built({ 'run.4X3.png': sheetOf(RUN) }, ...flags)).read('run.bat'), true)
    expect(await variables()).toMatchObject({
      'run.frames': '3',
      'run[1]': '\x1b[0m',
      'run.delta[2]': deltas[2],
      'run.delay[0]': '100',
      'run.erase': erase,
    })
    expect(
      Object.keys(await variables('--extras', 'erase')).filter((name) => /delta|delay|erase$/.test(name)),
    ).toEqual(['run.erase'])
  })

  test.each([
    [noise(40, 40), {}],
    [noise(900, 1), {}],
    [noise(30, 50), { mode: 'half' }],
    [art('r'.repeat(9000)), { mode: 'fg', chars: '%', dialect: 'basic', end: 'any' }],
  ])('a long frame is split into parts that each draw from the origin: %#', async (image, options) => {
    const folder = await built({ 'big.png': image }, ...flagsOf(options))
    expect(folder.warnings).toMatch(/big.png: a line of the .txt has .* Set maxChars=8000/)
    expect(
      Math.max(
        ...folder
          .read('big.bat')
          .split('\n')
          .map((line) => Buffer.byteLength(line) + 1),
      ),
    ).toBeLessThanOrEqual(8000)
    const parts = partsOf(variablesOf(folder.read('big.bat'), true), 'big[0]')
    expect(parts.length).toBeGreaterThan(1)
    await assertPartsDraw(parts, image, { ...options, end: 'origin' })
  })

  test("cmd.exe's own variables are not shadowed", async () => {
    const folder = await built({ 'Path.png': HERO, 'random.png': HERO })
    expect(
      Object.keys(variablesOf(folder.read('_load.bat'), false)).filter((name) => /^\w+$/.test(name)),
    ).toEqual(['sprite_Path', 'sprite_random'])
    expect(folder.warnings).toContain('the .bat sets "sprite_random"')
  })

  test('a .txt has one frame a line, and an empty frame keeps its place', async () => {
    const { frames } = await convert(sheetOf(RUN), { frame: '4x3', ...CONHOST })
    expect((await built({ 'run.4x3.png': sheetOf(RUN) })).read('run.txt')).toBe(
      `${frames[0]}\r\n\x1b[0m\r\n${frames[2]}\r\n`,
    )
  })
})

test.each([
  ['esc.png', 'sets "esc" only if that is not yet defined. Draw esc[0]'],
  ['héros.png', 'the name "héros" is not ASCII'],
  ['hero.png', /^$/],
])('%s is built with the warning that it needs', async (name, warning) =>
  expect((await built({ [name]: HERO })).warnings).toMatch(warning),
)

test('a split frame is warned of, and its numbers get a name for SET /A', async () => {
  const folder = await built(
    { '1-up.png': noise(30, 30) },
    '--as',
    'bat',
    '--effort',
    'fast',
    '--pivot',
    '0,2',
  )
  const variables = variablesOf(folder.read('1-up.bat'), true)
  expect(folder.warnings).toMatch(
    `in ${variables['1-up.parts']} parts, as it is too long for one line. Draw 1-up[i]`,
  )
  expect(variables).toMatchObject({ '_1_up.w': '30', '_1_up.pivot.x': '0', '_1_up.pivot.y': '2' })
})

test("a game's own ESC is not overwritten", async () => {
  const lines = (await built({ 'ESC.png': HERO })).read('ESC.bat').split('\r\n')
  expect(lines.filter((line) => line.includes('"ESC='))).toEqual([
    expect.stringMatching(/^@if not defined ESC set "/),
  ])
  expect(lines.filter((line) => line.startsWith('@if'))).toHaveLength(1)
})

test('the parts of a split frame return the cursor, and the last ends as the whole would', async () => {
  const folder = await built({ 'big.png': noise(30, 30) }, '--effort', 'fast')
  const parts = partsOf(variablesOf(folder.read('big.bat'), true), 'big')
  const screen = new Screen(40, 32)
  const ends = []
  for (const part of parts) {
    await screen.draw(part, 1, 1)
    ends.push(screen.cursor)
  }
  expect(ends).toEqual([...Array(parts.length - 1).fill({ x: 1, y: 1 }), { x: 31, y: 30 }])
})

test('a loader changes the code page once for all its sprites', async () => {
  const folder = await built({ 'a.png': HERO, 'b.png': HERO }, '--mode', 'fg')
  const changes = (name) => folder.read(name).match(/chcp% (65001|%tsprite.page%)/g)
  expect(changes('_load.bat')).toEqual(changes('a.bat'))
})

test('the command line writes the same files for one image', async () => {
  const folder = await built({ 'hero.png': HERO })
  expect(await outputOf(folder.tsprite('in/hero.png', '--as', 'txt'))).toBe(folder.read('hero.txt'))
  await outputOf(folder.tsprite('in/hero.png', '--out', 'one.bat'))
  expect(folder.read('one.bat')).toBe(folder.read('hero.bat'))
})
