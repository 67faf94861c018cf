import { convert, TspriteError } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { variablesOf } from '../../support/cmd.js'
import { animation, load, picture } from '../../support/decoded.js'
import { outputOf, workspace } from '../../support/files.js'
import { build } from '../../support/folders.js'
import { ase, ico } from '../../support/formats.js'
import { art, imageOf, seededRandom, sheetOf } from '../../support/images.js'
import { stringOf, txtOf } from '../../support/sprites.js'
import { watching } from '../../support/watching.js'

const strings = (...images) => Promise.all(images.map((image) => stringOf(image)))
const expectFrames = async (source, options, ...frames) =>
  expect(picture(await load(source, options))).toEqual(animation(...frames))

describe('a sheet', () => {
  const TILED = art('kkkkkkk', 'krgkbwk', 'kkkkkkk', 'kotkmmk', 'kkkkkkk')

  test.each([
    [TILED, { margin: 1, spacing: 1 }, ['rg', 'bw', 'ot', 'mm']],
    [art('rg.bw'), { spacing: '1x0' }, ['rg', 'bw']],
    [art('rgbwk'), { margin: 0 }, ['rg', 'bw']],
    [TILED, { sheet: '1,3,6,1', spacing: 1 }, ['ot', 'mm']],
    [TILED, { margin: 1, spacing: 1, key: 'corner', frames: '0,2' }, ['.g', 'ot']],
  ])('is cut: %#', (sheet, options, rows) =>
    expectFrames(sheet, { frame: '2x1', ...options }, ...rows.map((row) => art(row))),
  )

  test('that frame does not divide is offered what would', async () => {
    await expect(convert(art('kkkkkkk', 'krgkbwk', 'krgkbwk', 'kkkkkkk'), { frame: 2 })).rejects.toThrow(
      'It would with margin=1&spacing=1',
    )
    await expect(convert(TILED, { frame: 4 })).rejects.toThrow('margin=0 to ignore what is left over')
  })

  test('is trimmed alike in every frame, and the pivot follows', async () => {
    const sheet = sheetOf([art('.....', '.r...', '.....'), art('.....', '..g..', '..b..')])
    const options = { frame: '5x3', trim: true }
    await expectFrames(sheet, options, art('r.', '..'), art('.g', '.b'))
    const pivotOf = async (more) => (await convert(sheet, { ...options, ...more })).pivot
    expect(await pivotOf({})).toEqual({ x: -1, y: -1 })
    expect(await pivotOf({ flip: 'x' })).toEqual({ x: -2, y: -1 })
    expect(await pivotOf({ pivot: '3,2', mode: 'half' })).toEqual({ x: 2, y: 0.5 })
    expect(await pivotOf({ pivot: '3,2', flip: 'x', w: 4, h: 'auto', scale: '1x2' })).toEqual({ x: 0, y: 4 })
    expect(await pivotOf({ trim: false, flip: 'xy' })).toEqual({ x: 0, y: 0 })
  })

  test('keyRange reaches near colours', () =>
    expectFrames(imageOf(2, [0xfe00fe, 0xff0000]), { key: 'f0f', keyRange: 3 }, art('.r')))
})

describe('an atlas', () => {
  // The first is trimmed, and the second is "rg" over "bw" over "ot", turned clockwise.
  const SHEET = art('mobr', 'ktwg')
  const sized = { sourceSize: { w: 2, h: 3 }, pivot: { x: 0.5, y: 1 } }
  const FRAMES = {
    'Run (10).png': {
      frame: { x: 0, y: 0, w: 1, h: 2 },
      spriteSourceSize: { x: 1, y: 1, w: 1, h: 2 },
      ...sized,
    },
    'idle.png': { frame: { x: 0, y: 0, w: 2, h: 1 } },
    'Run (2).png': { frame: { x: 1, y: 0, w: 2, h: 3 }, rotated: true, ...sized },
  }
  const RUN = [art('rg', 'bw', 'ot'), art('..', '.m', '.k')]
  const withAtlas = async (json) =>
    (await workspace({ 'a.png': SHEET, 'a.json': JSON.stringify(json, null, 1) })).path('a.png')
  const asList = Object.entries(FRAMES).map(([filename, frame]) => ({ filename, ...frame }))

  test.each([{ frames: FRAMES }, { frames: asList }, { textures: [{ frames: asList }] }])(
    'of a packer gives runs: %#',
    async (json) => {
      const path = await withAtlas(json)
      expect(await convert(path, { atlas: true, tag: 'Run' })).toMatchObject({
        frames: await strings(...RUN),
        pivot: { x: 1, y: 3 },
      })
      expect((await convert(path, { atlas: 'a.json', tag: 'Run (2)', crop: '1,1,1,2' })).sequence).toBe(
        await stringOf(art('w', 't')),
      )
      expect((await convert(path, { atlas: true })).tags).toMatchObject({
        Run: { from: 0, to: 1 },
        idle: { from: 2, to: 2 },
      })
    },
  )

  test("of Aseprite's gives durations, tags and slices", async () => {
    const meta = {
      frameTags: [{ name: 'go', from: 1, to: 2, direction: 'pingpong_reverse', repeat: '3' }],
      slices: [
        { name: 's', keys: [{ frame: 0, bounds: { x: 1, y: 0, w: 1, h: 1 }, pivot: { x: 1, y: 0 } }] },
      ],
    }
    const path = await withAtlas({ frames: asList.map((frame, i) => ({ ...frame, duration: 10 + i })), meta })
    expect(await convert(path, { atlas: true, slice: 's' })).toMatchObject({
      frames: await strings(art('.'), art('o'), art('g')),
      delays: [10, 11, 12],
      tags: { go: { from: 1, to: 2, direction: 'pingpong-reverse', repeat: 3 } },
      pivot: { x: 1, y: 0 },
    })
  })

  test.each([
    [{}, 'a.json: line 1: it lists no "frames"'],
    [
      { frames: { a: { frame: { x: 3, y: 0, w: 2, h: 1 } } } },
      'line 3: frame "a" reaches outside the 4x2 image',
    ],
    [{ frames: [{ frame: { x: 0, y: 0, w: 2 } }] }, 'frame.h is missing'],
    [{ frames: asList, meta: { frameTags: [{ name: 'go', from: 2, to: 1 }] } }, 'frameTags.to is 1'],
  ])('that is damaged is refused: %#', async (json, message) =>
    expect(convert(await withAtlas(json), { atlas: true })).rejects.toThrow(message),
  )

  test('that is mutated gives a result or a TspriteError', async () => {
    const [random, folder] = [seededRandom(4), await workspace({ 'a.png': SHEET })]
    const junk = ['null', '-1', '1e9', '0', '"x"', '[]', '{}', '1.5', '}', '999']
    const tokens = JSON.stringify({
      frames: FRAMES,
      meta: { frameTags: [{ name: 'a', from: 0, to: 1 }] },
    }).split(/(?<=:)(?=\d)|(?<=\d)(?=[,}])/)
    for (let run = 0; run < 300 * Number(process.env.TSPRITE_RUNS ?? 1); run++) {
      await folder.write({ 'a.json': tokens.with(random(tokens.length), junk[random(junk.length)]).join('') })
      const outcome = await convert(folder.path('a.png'), { atlas: true }).catch((error) => error)
      expect(outcome instanceof TspriteError || outcome.frames?.length > 0, outcome.stack).toBe(true)
    }
  })

  test('works at the command line, and is watched in a folder', async () => {
    const { folder } = await watching('out')
    const json = (x) => JSON.stringify({ frames: [{ frame: { x, y: 0, w: 1, h: 1 } }] })
    await folder.write({
      'sprites/b.png': SHEET,
      'sprites/b.json': json(0),
      'sprites/tsprite.json': '{ "options": { "atlas": true } }',
    })
    await expect.poll(() => folder.read('out/b.txt')).toBe(await txtOf(art('m')))
    await folder.write({ 'sprites/b.json': json(1) })
    await expect.poll(() => folder.read('out/b.txt')).toBe(await txtOf(art('o')))
    for (const args of [
      ['--atlas', 'sprites/b.png'],
      ['sprites/b.png', '--atlas', 'sprites/b.json'],
    ])
      expect(await outputOf(folder.tsprite(...args))).toBe(`${await stringOf(art('o'))}\n`)
  })
})

describe('a series', () => {
  test.each(['run_#', 'run#', 'run-00#', 'Run (#)'])('%s is taken in numeric order', async (pattern) => {
    const name = (number) => `in/${pattern.replace('#', number)}.png`
    const folder = await workspace({
      [name(10)]: art('b'),
      [name(2)]: art('gg'),
      [name(1)]: art('r'),
      'in/other1.png': art('w'),
      'in/solo.png': art('w'),
    })
    expect((await convert(folder.path(name(2)), { series: true })).frames).toEqual(
      await strings(art('r.'), art('gg'), art('b.')),
    )
    expect((await build(folder, { options: { series: true } })).errors).toEqual([])
    const counts = Object.entries(variablesOf(folder.read('out/_load.bat'), true)).filter(([key]) =>
      key.endsWith('.frames'),
    )
    expect(counts.map(([key, count]) => key.toLowerCase() + count).sort()).toEqual([
      'other.frames1',
      'run.frames3',
      'solo.frames1',
    ])
  })

  test('names the file that is broken, and is rebuilt when any changes', async () => {
    const folder = await workspace({ 'in/a1.png': art('r'), 'in/a2.png': '' })
    await expect(convert(folder.path('in/a1.png'), { series: true })).rejects.toThrow(
      'a2.png: the file is empty',
    )
    for (const row of ['g', 'b']) {
      await build(await folder.write({ 'in/a2.png': art(row) }), { options: { series: true } })
      expect(folder.read('out/a.txt')).toBe((await txtOf(art('r'))) + (await txtOf(art(row))))
    }
  })
})

describe('an Aseprite file', () => {
  const { file, layer, cel } = ase
  const FILE = file(4, 1, [
    [
      ...[
        layer({ title: 'body' }),
        layer({ title: 'gear', type: 1, flags: 0 }),
        layer({ title: 'hat', level: 1 }),
        layer({ title: 'old', level: 1, flags: 0 }),
      ],
      ...[
        cel(0, art('r')),
        cel(2, art('g'), { x: 1 }),
        cel(3, art('b'), { x: 2 }),
        ase.slice('head', [0, 1, 0, 2, 1, 1, 1], [1, 0, 0, 2, 1, 0, 0]),
      ],
    ],
    [cel(0, art('w'))],
  ])

  test.each([
    ['gear', '.g..'],
    ['body,old', 'r.b.'],
    ['gear/hat', '.g..'],
  ])('gives layers=%s', (layers, row) => expectFrames(FILE, { layers, frames: 0 }, art(row)))

  test.each([
    [13, 0xc8c828, 0x808080, '182;182;182'],
    [13, 0x6464c8, 0x808080, '111;111;111'],
    [12, 0x808080, 0x0000ff, '128;128;128'],
    [12, 0xc86464, 0x00ffff, '60;160;160'],
  ])('mixes equal channels in blend mode %d', async (blend, under, over, expected) => {
    const cels = [under, over].map((color, index) => cel(index, imageOf(1, [color])))
    const [frame] = (await load(file(1, 1, [[layer(), layer({ blend }), ...cels]]))).frames
    expected.split(';').forEach((value, i) => expect(Math.abs(frame[i] - value)).toBeLessThanOrEqual(1))
  })

  test.each([12, 13, 14])('in greys draws blend mode %d as Normal', (blend) => {
    const cels = [50, 200].map((grey, index) => cel(index, { width: 1, height: 1, data: [grey, 255] }))
    return expectFrames(file(1, 1, [[layer(), layer({ blend }), ...cels]], 16), {}, imageOf(1, [0xc8c8c8]))
  })

  test('gives a slice, which may move, and its pivot', async () => {
    await expectFrames(FILE, { slice: 'head', layers: 'body,hat' }, art('g.'), art('w.'))
    expect([(await convert(FILE)).pivot, (await convert(FILE, { slice: 'head' })).pivot]).toEqual([
      { x: 2, y: 1 },
      { x: 1, y: 1 },
    ])
  })

  test.each([
    [FILE, { layers: 'hta' }, 'unknown layer "hta". Did you mean "hat"?'],
    [FILE, { slice: 'feet' }, 'unknown slice "feet"'],
    [art('r'), { layers: 'a' }, 'only in Aseprite files'],
  ])('refuses what it lacks: %#', (source, options, message) =>
    expect(convert(source, options)).rejects.toThrow(message),
  )
})

test("a cursor is read, and its hotspot is the sprite's pivot", async () => {
  const cursor = Buffer.from(ico(art('rg', '.b')))
  cursor.writeUInt16LE(2, 2)
  cursor.writeUInt32LE(0x10001, 10)
  expect(await convert(cursor)).toMatchObject({
    sequence: await stringOf(art('rg', '.b')),
    pivot: { x: 1, y: 1 },
  })
})
