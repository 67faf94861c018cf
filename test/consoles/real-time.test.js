// What a game in real time needs of a scene, in a running cmd.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { built } from '../support/batch.js'
import { batch, HAS_CMD, HAS_NEWER_CMD, useCmd, variablesOf } from '../support/cmd.js'
import { art, imageOf, sheetOf } from '../support/images.js'
import { mapXml, tiledMap, tileLayer, TILES } from '../support/maps.js'
import { FRAME_END, patchwork } from '../support/walks.js'

const ECHO_END = `echo ${FRAME_END.trim()}`
const HERO = imageOf(8, Array(32).fill(0xc86432))
const HERO_COLOR = '200;100;50'
const LEVEL_COLOR = '32;96;32'
const LEVEL = imageOf(240, Array(240 * 30).fill(0x206020))
const OPENING = [
  'cd /d "%~dp0"',
  'setlocal EnableDelayedExpansion',
  'call _load.bat',
  'call _scene.bat level',
]
const DIGITS = { 'digits.png': { frame: '3x1', font: '0123456789-' } }
const DIGIT_SHEET = sheetOf(Array.from({ length: 11 }, (_, i) => imageOf(3, Array(3).fill(0x010203 + i))))

const folderOf = (files = {}, config = {}, ...flags) =>
  built(
    {
      ...('level.tmx' in files ? {} : { 'level.png': LEVEL }),
      'hero.png': HERO,
      ...files,
      'tsprite.json': JSON.stringify({ as: 'bat', levels: ['level*'], ...config }),
    },
    ...flags,
  )
const echoesIn = (text) => text.split('\r\n').slice(0, -1)
const countOf = (text, part) => text.split(part).length - 1
const placesIn = (text) =>
  [...text.matchAll(/\[(\d+);(\d+)H/g)].map(([, row, column]) => [column - 1, row - 1])

describe.skipIf(!HAS_CMD)('in real time', () => {
  const cmd = useCmd()
  /** What is written after the scene has opened, up to each ECHO_END. */
  async function framesOf(folder, lines, { way = 'plain', run = cmd } = {}) {
    await folder.write({
      'game.bat': batch(`set tsprite.console=${way}`, ...OPENING, ECHO_END, ...lines, ECHO_END),
    })
    const { text, complaints } = await run(folder.root, 'game.bat')
    expect(complaints).toEqual([])
    return text.split(FRAME_END).slice(1, -1)
  }
  const inLoop = (count, ...lines) => [`for /l %%t in (1,1,${count}) do (`, ...lines, ')']

  test('a frame is one ECHO, and writes nothing if it is as the last was', async () => {
    const changes = [
      '',
      '',
      'set /a hero.x=1',
      '',
      'set scene.text=hi',
      '',
      'set "hero=!hero!x"',
      'set /a scene.x=130',
      '',
    ]
    const lines = changes.flatMap((change) => [
      change,
      '%scene.begin%',
      'echo logic',
      '%scene.draw:#=hero%',
      '%scene.show%',
      ECHO_END,
    ])
    const frames = (await framesOf(await folderOf(), lines)).slice(0, -1).map(echoesIn)
    expect(frames.map(([first]) => first)).toEqual(changes.map(() => 'logic'))
    expect(frames.map(({ length }) => length - 1)).toEqual([1, 0, 1, 0, 1, 0, 1, 1, 0])
    expect(frames[0][1]).toMatch(new RegExp(`${LEVEL_COLOR}.*${HERO_COLOR}`))
  })

  test('a second show in one frame adds its sprites, and the next frame takes them away', async () => {
    const twice = ['%scene.begin%', '%scene.show%', ECHO_END, '%scene.draw:#=hero%', '%scene.show%', ECHO_END]
    const frames = await framesOf(await folderOf(), [...twice, '%scene.begin%', '%scene.show%'])
    expect(frames.map((text) => [LEVEL_COLOR, HERO_COLOR].map((color) => countOf(text, color)))).toEqual([
      [1, 0],
      [0, 1],
      [1, 0],
    ])
  })

  test('the sprite that the camera follows is drawn at every place, and others only where they fit', async () => {
    const lines = inLoop(
      11,
      'set /a hero.x=110+%%t, scene.x=hero.x, hero.y=5',
      '%scene.begin%',
      '%scene.draw:#=hero%',
      'set /a hero.x-=9, hero.y=28',
      '%scene.draw:#=hero%',
      'set scene.text=%%t',
      '%scene.show%',
    )
    const [text] = await framesOf(await folderOf(), lines)
    expect(placesIn(text)).toEqual([111, 112, 112, 112, 112, 112, 112, 112, 112, 0, 1].map((x) => [x, 5]))
  })

  test('a level that is opened inside the loop is painted whole', async () => {
    const folder = await folderOf(
      {
        'level2.png': patchwork(120, 30, 1, { patch: 1 }),
        'level3.png': imageOf(
          120,
          Array.from({ length: 3600 }, (_, i) => (i * 4567) & 0xffffff),
        ),
      },
      { options: { effort: 'fast' } },
    )
    const lines = ['level3', 'level2', 'level'].flatMap((name) =>
      inLoop(1, `call _scene.bat ${name}`, '%scene.begin%', ECHO_END, '%scene.show%', ECHO_END),
    )
    const frames = await framesOf(folder, lines)
    for (const [i, name] of ['level3', 'level2', 'level'].entries()) {
      const variables = variablesOf(folder.read(`_scenes/${name}.0.0.bat`), true)
      const parts = Object.keys(variables).flatMap((key) => (/\d$/.test(key) ? variables[key] : []))
      for (const text of frames.slice(2 * i, 2 * i + 2))
        expect(parts.map((part) => countOf(text, part))).toEqual(parts.map(() => 1))
      if (i === 0) expect(parts.length).toBeGreaterThan(4)
    }
  })

  const FOE = imageOf(
    8,
    Array.from({ length: 48 }, (_, i) => 0x646464 + i * 0x030201),
  )
  test.each([
    ['plain', 'draw:#=foe'],
    ['plain', 'sprite:#=foe'],
    ['plain', 'draw:#=own'],
    ['pages', 'draw:#=foe'],
    ['pages', 'sprite:#=foe'],
  ])('no sprite is lost from a long frame, with %s and scene.%s', async (way, command) => {
    const folder = await folderOf({ 'foe.png': FOE })
    const { foe } = variablesOf(folder.read('foe.bat'), true)
    const counts = [7, 8, 9, 10, 30]
    const lines = [
      'set "own=!foe!" & set /a own.w=8, own.h=6',
      `set "scene.text=${'-'.repeat(240)}"`,
      ...counts.flatMap((count) => [
        '%scene.begin%',
        ...inLoop(count, `%scene.${command}%`),
        '%scene.show%',
        ECHO_END,
      ]),
    ]
    const frames = (await framesOf(folder, lines, { way })).slice(0, -1)
    expect(frames.map((text) => [countOf(text, foe), countOf(text, '-'.repeat(240))])).toEqual(
      counts.map((count) => [count, 1]),
    )
    expect(Math.max(...frames.flatMap(echoesIn).map(({ length }) => length))).toBeLessThan(
      8191 - 'echo '.length,
    )
  })

  test.skipIf(!HAS_NEWER_CMD).each(['plain', 'pages'])(
    'a long text gets an ECHO of its own only if it must, with %s',
    async (way) => {
      const lines = [1, 7].flatMap((count) => [
        `set "scene.text=${'-'.repeat(3000)}"`,
        '%scene.begin%',
        ...inLoop(count, '%scene.sprite:#=foe%'),
        '%scene.show%',
        ECHO_END,
      ])
      const frames = await framesOf(
        await folderOf({ 'foe.png': FOE }),
        ['%scene.begin%', '%scene.show%', ECHO_END, ...lines],
        { way, run: cmd.newer },
      )
      expect(
        frames.slice(1, 3).map((text) => echoesIn(text).map((line) => countOf(line, '-'.repeat(3000)))),
      ).toEqual([[1], [0, 1]])
    },
  )

  test('macros make room for more sprites in one ECHO', async () => {
    const lines = [
      'call _macros.bat >nul',
      '%scene.begin%',
      '%scene.show%',
      ECHO_END,
      '%scene.begin%',
      ...inLoop(30, '%scene.sprite:#=a_foe%'),
      '%scene.show%',
    ]
    const [, text] = await framesOf(await folderOf({ 'a-foe.png': FOE }, {}, '--macros'), lines, {
      way: 'pages',
    })
    expect(echoesIn(text).map((line) => countOf(line, '*z'))).toEqual([30])
  })

  test.each(['all', 'lean'])(
    'a sprite is drawn under either of its names, with variables=%s',
    async (variables) => {
      const folder = await folderOf(
        { 'hero-walk.png': HERO, '1up.8x4.png': sheetOf([HERO, HERO]) },
        { options: { variables } },
      )
      const places = ['hero-walk', 'hero_walk', '_1up'].flatMap((name) => [
        `set "${name}.x=50"`,
        `set "${name}.y=10"`,
      ])
      const commands = [
        'draw:#=hero-walk',
        'draw:#=hero_walk',
        'draw:#=_1up',
        'sprite:#=hero-walk',
        'sprite:#=hero_walk',
        'sprite:#=_1up',
      ]
      const [text] = await framesOf(folder, [
        ...places,
        ...commands.map((each) => `%scene.${each}%`),
        '%scene.show%',
      ])
      expect(text.match(/\[11;51H\x1b\[[\d;]*200;100;50/g)).toHaveLength(commands.length)
    },
  )

  test.each(['plain', 'pages'])(
    'an actor is drawn as the sprite that it names would be, with %s',
    async (way) => {
      const sheet = sheetOf([FOE, imageOf(8, Array(48).fill(0x102030))])
      const folder = await folderOf({ 'foe-left.8x6.png': sheet, '1up.png': HERO })
      const names = ['hero', 'foe-left', 'foe_left', '1up']
      const frame = (name, command) => [
        ...['x=114', 'y=10', 'frame=3'].map((fact) => `set "${name}.${fact}"`),
        'set scene.text=!scene.text!.',
        ...['%scene.begin%', `%scene.${command}:#=${name}%`, '%scene.show%', ECHO_END],
      ]
      const opening = ['set scene.x=115', 'set scene.y=10']
      const asActors = names.flatMap((name) => [`set me.sprite=${name}`, ...frame('me', 'actor')])
      const asSprites = names.flatMap((name) => frame(name, 'sprite'))
      const frames = await framesOf(folder, [...opening, ...asActors], { way })
      expect(frames).toEqual(await framesOf(folder, [...opening, ...asSprites], { way }))
      expect(frames.map((text) => text.includes('16;32;48'))).toEqual([false, true, true, false, false])
    },
  )

  test('scene.esc is the escape character', async () =>
    expect(await framesOf(await folderOf(), ['echo !scene.esc![1m'])).toEqual(['\x1b[1m\r\n']))

  test.each(['Jump!', '100% fun', 'a ^ & (b)'])('a game draws from a folder called %s', async (name) => {
    const folder = await folderOf()
    await folder.write({
      'game.bat': batch(...OPENING.slice(1), '%scene.begin%', '%scene.sprite:#=hero%', '%scene.show%'),
    })
    await folder.write(
      Object.fromEntries(
        folder
          .list()
          .filter((path) => /\.(bat|txt)$/.test(path))
          .map((path) => [`${name}/${path}`, folder.read(path)]),
      ),
    )
    const { text, complaints } = await cmd(folder.path(name), 'game.bat')
    expect([complaints, countOf(text, LEVEL_COLOR), countOf(text, HERO_COLOR)]).toEqual([[], 1, 1])
  })

  test('a game may leave its folder once the scene is open', async () => {
    const [text] = await framesOf(await folderOf(), ['cd ..', '%scene.begin%', '%scene.show%'])
    expect(text).toContain(LEVEL_COLOR)
  })

  test('a layer costs variables only once it is asked about, and until its level is closed', async () => {
    const layers = ['sky', 'Walls'].map((name) => tileLayer(name, 2, [1, 2]))
    const folder = await folderOf(
      { 'level.tmx': mapXml(tiledMap(2, 1, layers)), 'tiles.png': TILES },
      { exclude: 'tiles.png' },
    )
    const looking = ['echo =!scene._layer.sky[0]!,!scene._layer.walls[0]!,!scene.tile.id!']
    const [text] = await framesOf(folder, [
      ...looking,
      'set scene.tile.x=2',
      ...inLoop(2, '%scene.tile:#=walls%'),
      ...looking,
      'call _scene.bat',
      ...looking,
    ])
    expect(text.match(/(?<=^=).*/gm)).toEqual([',,', ',9,1', ',,1'])
  })

  test('a number is drawn in its font, at its place in the window', async () => {
    const folder = await folderOf({ 'digits.png': DIGIT_SHEET }, { overrides: DIGITS })
    const values = ['0', '120', '120', '-2147483647', '7, score.digits=3', '-7', '12345, score.x=106']
    const lines = values.flatMap((value) => [
      `set /a score=${value}`,
      '%scene.begin%',
      '%scene.number:#=score%',
      'set scene.text=!scene.text!.',
      '%scene.show%',
      ECHO_END,
    ])
    const frames = await framesOf(folder, [
      'set /a scene.x=200, score.x=2, score.y=1',
      'set score.font=digits',
      ...lines,
    ])
    const read = (text) =>
      [...text.matchAll(/;1;2;(\d+)m/g)].map(([, blue]) => '0123456789-'[blue - 3]).join('')
    expect(frames.slice(0, -1).map(read)).toEqual(['0', '120', '120', '-2147483647', '007', '-007', ''])
    expect(placesIn(frames[1])).toEqual([[2, 1]])
  })

  test('boxes overlap if they share a cell', async () => {
    const places = [
      [-3, 0],
      [-2, 0],
      [7, 3],
      [8, 3],
      [7, 4],
      [0, -2],
      [0, -1],
      [2, 1],
    ]
    const asking = ['%scene.overlap:#=hero%', 'echo !scene.hit!']
    const lines = places.flatMap(([x, y]) => [`set /a foe[2].x=${x}, foe[2].y=${y}`, ...asking])
    const [text] = await framesOf(await folderOf(), [
      'set scene.other=foe[2]',
      'set /a foe[2].w=3, foe[2].h=2',
      ...lines,
      'set foe[2].w=0',
      ...asking,
    ])
    expect(echoesIn(text).join('')).toBe('011000110')
  })

  test('a tag gives its frames by time and by tick', async () => {
    const folder = await folderOf(
      { 'run.1x1.png': art('rgbw') },
      { overrides: { 'run.png': { tags: 'even:1-3,odd:3+0+2' } } },
    )
    const lines = inLoop(
      5,
      'set /a "t=%%t, a=%run.tag.even.atTime:#=t*60%, b=%run.tag.odd.atTick:#=t-1%"',
      'echo !a!!b!',
    )
    expect(echoesIn((await framesOf(folder, lines))[0])).toEqual(['13', '20', '22', '33', '10'])
  })

  test.each([
    ['%scene.sprite:#=hreo%', 'there is no sprite called "hreo"'],
    ['set me.sprite=hreo\r\n%scene.actor:#=me%', 'there is no sprite called "hreo"'],
    ['%scene.number:#=score%', 'set score.font to the name of a font'],
    ['%scene.tile:#=wals%', 'no tile layer called "wals"'],
  ])('%s says what is wrong', async (line, message) => {
    const folder = await folderOf()
    await folder.write({ 'game.bat': batch(...OPENING, line) })
    for (const { text, complaints } of await cmd.each(folder.root, 'game.bat'))
      expect(complaints.join() + text).toContain(message)
  })

  test.skipIf(!HAS_NEWER_CMD)(
    'frames come at their rate, over the turn of a minute, and only one makes up for a delay',
    async () => {
      const times = [
        '08:59.94',
        '08:59.98',
        '08:59.99',
        '09:00,05',
        '09:00.08',
        '09:00.09',
        '09:01.00',
        '09:01.00',
        '09:01.04',
        '09:01.05',
      ]
      const lines = times.flatMap((time) => [
        `set "time= 9:${time}"`,
        '%scene.eachFrame% echo !scene.tick!@!scene.time!',
      ])
      const [text] = await framesOf(
        await folderOf(),
        ['set "time= 9:08:59.94"', 'call _scene.bat level >nul', ...lines],
        { run: cmd.newer },
      )
      expect(echoesIn(text)).toEqual(['1@0', '2@50', '3@110', '4@150', '5@1060', '6@1060', '7@1110'])
    },
  )

  test('a whole game has at most eight lines of plumbing, and plays', async () => {
    const script = fs.readFileSync(new URL('games/ninjas.bat', import.meta.url), 'utf8')
    expect(script.match(/rem P\r?$/gm).length).toBeLessThanOrEqual(8)
    const sheets = ['knight', 'ninja', 'shot', 'boom'].map((name) => [
      `${name}.8x4.png`,
      sheetOf([HERO, HERO]),
    ])
    const field = mapXml(tiledMap(200, 40, [tileLayer('Fringe', 200, Array(8000).fill(0))]))
    const folder = await folderOf(
      { ...Object.fromEntries(sheets), 'field.tmx': field, 'tiles.png': TILES, 'digits.png': DIGIT_SHEET },
      { levels: 'field.tmx', overrides: DIGITS },
    )
    await folder.write({
      'game.bat': `@set TICKS=30\r\n@set scene.playing=1\r\n${script.replaceAll('sprites\\', '')}`,
    })
    const { text, complaints } = await cmd.newer(folder.root, 'game.bat')
    expect(complaints).toEqual([])
    expect(echoesIn(text).filter((line) => line.includes(HERO_COLOR))).toHaveLength(30)
    // A ninja has been hit.
    expect(echoesIn(text).at(-1)).toMatch(/;1;2;3m.*;1;2;[4-9]m.*;1;2;3m/)
  })
})
