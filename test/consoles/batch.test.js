import { describe, expect, test } from 'vitest'
import { assertPartsDraw, built, CONHOST, flagsOf, HERO, RUN } from '../support/batch.js'
import { batch, HAS_CMD, useCmd, variablesOf } from '../support/cmd.js'
import { art, noise, sheetOf } from '../support/images.js'
import { assertDraws } from '../support/oracle.js'

describe.skipIf(!HAS_CMD)('in cmd', () => {
  const cmd = useCmd()
  async function echoed(folder, ...lines) {
    await folder.write({ 'test.bat': batch(...lines) })
    const { text, complaints } = await cmd(folder.root, 'test.bat')
    expect(complaints).toEqual([])
    return text.split('\r\n').slice(0, -1)
  }

  test.each(['EnableDelayedExpansion', 'DisableDelayedExpansion'])(
    'a .bat loads silently with %s',
    async (state) => {
      const folder = await built({ 'hero.png': HERO })
      const lines = await echoed(
        folder,
        `setlocal ${state}`,
        'echo on',
        '@call hero.bat',
        '@echo off',
        'setlocal EnableDelayedExpansion',
        'echo !hero!',
        'echo !hero[0]!',
        'echo !hero.frames! !hero.w! !hero.h!',
      )
      expect(lines).toEqual([lines[0], lines[0], '1 4 3'])
      await assertDraws(lines[0], HERO, CONHOST)
    },
  )

  test.each([{ mode: 'half' }, { mode: 'fg', chars: '%^&|<>)', pick: 'random' }])(
    '%o comes through',
    async (options) => {
      const image = noise(8, 4)
      const folder = await built({ 'hero.png': image }, ...flagsOf(options))
      const lines = await echoed(folder, 'setlocal EnableDelayedExpansion', 'call hero.bat', 'echo !hero!')
      expect(lines).toHaveLength(1)
      await assertDraws(lines[0], image, { ...options, ...CONHOST })
    },
  )

  test('FOR /F loads a .txt', async () => {
    const folder = await built({ 'run.4x3.png': sheetOf(RUN) })
    const loader = [
      'set n=0',
      'for /f "delims=" %%L in (run.txt) do (',
      '  set "run[!n!]=%%L"',
      '  set /a n+=1 >nul',
      ')',
    ]
    const lines = await echoed(
      folder,
      'setlocal EnableDelayedExpansion',
      ...loader,
      'echo !run[0]!',
      'echo !run[2]!',
    )
    await assertDraws(lines[0], RUN[0], CONHOST)
    await assertDraws(lines[1], RUN[2], CONHOST)
  })

  test('_load.bat loads every sprite and leaves PATH alone', async () => {
    const folder = await built({ 'path.png': HERO, 'deep/er/foe.png': RUN[2] })
    const lines = await echoed(
      folder,
      'setlocal EnableDelayedExpansion',
      'echo !path!',
      'call _load.bat',
      'echo !path!',
      'echo !sprite_path!',
      'echo !foe!',
    )
    expect(lines[1]).toBe(lines[0])
    await assertDraws(lines[2], HERO, CONHOST)
    await assertDraws(lines[3], RUN[2], CONHOST)
  })

  test.each(['path', 'SystemRoot'])(
    "sizes work in SET /A, ESC stays the game's, and CHCP is found without %s",
    async (cleared) => {
      const folder = await built({ 'hero-walk.4x3.png': sheetOf(RUN), 'esc.png': HERO }, '--mode', 'half')
      expect(folder.warnings).toContain('games keep the escape character in ESC')
      const lines = [
        'set "ESC=mine"',
        `set "${cleared}="`,
        'call _load.bat',
        'set /a "right=10+hero_walk.w+hero_walk.frames"',
      ]
      expect(await echoed(folder, ...lines, 'echo %right% %ESC% %esc.w%')).toEqual(['17 mine 4'])
    },
  )

  test('_show.bat asks for a larger window where it needs one, and shows lean sprites', async () => {
    const folder = await built(
      { 'a.png': HERO, 'tall.png': art(...Array(40).fill('r')) },
      '--variables',
      'lean',
    )
    const { text } = await cmd(folder.root, '_show.bat', [], '   ')
    expect(text.match(/[a-z]+ needs a window of \S+/g)).toEqual(['tall needs a window of 120x42'])
    await assertPartsDraw([/\x1b\[3;3H(.*)\x1b\[H/.exec(text)[1]], HERO)
  })

  test("_show.bat lays out a font's letters", async () => {
    const letters = [art('r'), art('g'), art('b')]
    const config = { overrides: { 'font.png': { frame: '1x1', font: 'A,!' } } }
    const folder = await built({ 'font.png': sheetOf(letters), 'tsprite.json': JSON.stringify(config) })
    const { text, complaints } = await cmd(folder.root, '_show.bat', [], ' ')
    const drawn = [...text.matchAll(/\x1b\[3;(\d+)H(.*)\x1b\[H/g)]
    expect([complaints, drawn.map(([, column]) => column)]).toEqual([[], ['3', '5', '7']])
    const variables = variablesOf(folder.read('font.bat'), true)
    const strings = ['font[A]', 'font[,]', 'font[#33]'].map((name) => variables[name])
    expect(drawn.map(([, , string]) => string).sort()).toEqual(strings.sort())
  })

  test('_show.bat draws each frame, in all its parts, from any folder', async () => {
    const big = noise(30, 30)
    const folder = await built({ 'big.png': big, 'run.4x3.png': sheetOf(RUN) })
    const { text, complaints } = await cmd(folder.path('in'), '..\\_show.bat', [], '     ')
    expect(complaints).toEqual([])
    // The first page asks for a taller window.
    const pages = text.split('\x1b[2J').slice(2)
    expect(pages.map((page) => /[a-z]+\[\d\] +\d+x\d+/.exec(page)?.[0])).toEqual([
      'big[0]  30x30',
      'run[0]  4x3',
      'run[1]  4x3',
      'run[2]  4x3',
    ])
    const drawn = (page) =>
      page
        .split('\r\n')
        .filter((line) => line.startsWith('\x1b[3;3H'))
        .map((line) => line.slice(6, -3))
    await assertPartsDraw(drawn(pages[0]), big)
    await assertPartsDraw(drawn(pages[3]), RUN[2])
  })
})
