import fs from 'node:fs'
import zlib from 'node:zlib'
import { convert, convertLevel } from 'tsprite'
import { tileAt } from 'tsprite/runtime'
import { describe, expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { art } from '../../support/images.js'
import {
  FLIP,
  mapXml,
  objectLayer,
  objectXml,
  packed,
  tiledMap,
  tileLayer,
  TILES,
  TILESET,
  tilesetXml,
} from '../../support/maps.js'
import { lettersOn } from '../../support/shown.js'

const shown = (level, pose, x = 0, y = 0, { width, height } = level.pixels) =>
  lettersOn({ columns: width, rows: Math.ceil(height / 2) }, (stage) => stage.draw(level, x, y, pose))

describe.each([
  ['XML', mapXml],
  ['JSON', JSON.stringify],
])('as %s', (_, write) => {
  const pathOf = async (map, files) =>
    (await workspace({ map: write(map), 'tiles.png': TILES, ...files })).path('map')
  const levelOf = async (map, options, files) => convertLevel(await pathOf(map, files), options)

  test('all eight flips draw from one copy of the tile', async () => {
    const flips = Array.from({ length: 8 }, (_, i) => 1 + i * FLIP.diagonal)
    const level = await levelOf(tiledMap(8, 1, [tileLayer('a', 8, flips)]))
    expect(await shown(level)).toEqual(['rgrbbmgmgrbrmbmg', 'bmgmrgrbmbmggrbr'])
    expect(level.compiled.pixels[1]).toHaveLength(4)
  })

  test.each(['', 'zlib', 'gzip'])('base64 %s', async (compression) => {
    const layer = {
      ...tileLayer('a', 2, [2, 3]),
      encoding: 'base64',
      compression,
      data: packed([2, 3], compression),
    }
    expect(await shown(await levelOf(tiledMap(2, 1, [layer])))).toEqual(['wwoo', 'wwoo'])
  })

  test('zstd is read where Node has it, and otherwise the error says how to save', async () => {
    const data = (zlib.zstdCompressSync?.(Buffer.of(2, 0, 0, 0)) ?? Buffer.of(1)).toString('base64')
    const level = levelOf(
      tiledMap(1, 1, [{ ...tileLayer('a', 1, [0]), encoding: 'base64', compression: 'zstd', data }]),
    )
    if (zlib.zstdCompressSync) expect(await shown(await level)).toEqual(['ww', 'ww'])
    else await expect(level).rejects.toThrow('"Base64 (zlib compressed)"')
  })

  test('as an image it is cut, resized and chosen from like any other', async () => {
    const path = await pathOf(
      tiledMap(2, 1, [tileLayer('a', 2, [2, 1]), tileLayer('b', 2, [3, 0], { visible: false })]),
    )
    expect((await convert(path, { crop: '1,0,2,1' })).sequence).toBe((await convert(art('wr'))).sequence)
    expect((await convert(path, { layers: 'b', w: 2, h: 1 })).sequence).toBe(
      (await convert(art('o.'))).sequence,
    )
  })

  test('only what is kept of a vast map counts against the limits', async () => {
    const path = await pathOf(
      tiledMap(3, 3, [tileLayer('a', 3, [0, 0, 0, 0, 0, 0, 2, 0, 0])], {
        tilewidth: 100_000,
        tileheight: 100_000,
      }),
    )
    expect((await convert(path, { crop: '1,299999,2,1' })).sequence).toBe((await convert(art('w.'))).sequence)
    await expect(convert(path)).rejects.toThrow('300000x300000 is over the limit')
  })

  const group = {
    type: 'group',
    name: 'front',
    offsetx: 2,
    layers: [tileLayer('b', 1, [3]), tileLayer('hidden', 1, [2], { visible: false })],
  }
  const layered = tiledMap(1, 1, [tileLayer('a', 1, [1]), group], { backgroundcolor: '#80102030' })

  test('layers are chosen by their own names or their groups', async () => {
    const level = await levelOf(layered)
    expect(level).toMatchObject({
      layers: ['a', 'b', 'hidden'],
      background: '#102030',
      tileSize: { width: 2, height: 2 },
    })
    expect(await shown(level)).toEqual(['rgoo', 'bmoo'])
    expect(await shown(level, { layers: 'front' })).toEqual(['..oo', '..oo'])
    expect(await shown(level, { layers: ['front/hidden', 'b'] })).toEqual(['..ww', '..ww'])
    expect(await shown(await levelOf(layered, { layers: 'hidden' }))).toEqual(['..ww', '..ww'])
    await expect(shown(level, { layers: ['c'] })).rejects.toThrow(
      'layer cannot be "c": expected a, b, hidden',
    )
    await expect(levelOf(layered, { layers: 'frnt' })).rejects.toThrow('Did you mean "front"?')
  })

  test('tileAt tells what stands at a pixel of any layer', async () => {
    const tiles = [{ id: 1, type: 'ice', properties: [{ name: 'grip', type: 'float', value: 0.5 }] }]
    const level = await levelOf({ ...layered, tilesets: [{ ...TILESET, tiles }] })
    expect(tileAt(level, 'hidden', 3.9, 1)).toEqual({ id: 1, type: 'ice', properties: { grip: 0.5 } })
    expect(tileAt(level, 'front', 2, 0)).toEqual({ id: 2, type: '', properties: {} })
    expect(tileAt(level, 'a', 0, 0).id).toBe(0)
    for (const [x, y] of [[1.9, 0], [4, 0], [2, -0.1], [2, 2], [NaN, 0]]) expect(tileAt(level, 'b', x, y)).toBeUndefined() // prettier-ignore
  })

  test('a large tile covers its neighbours in the render order, but stands on one square', async () => {
    const map = (renderorder) =>
      tiledMap(3, 1, [tileLayer('a', 3, [1, 2, 0])], {
        renderorder,
        tilesets: [{ ...TILESET, tilewidth: 4 }],
      })
    expect(await shown(await levelOf(map('right-down')))).toEqual(['rgoo.t', 'bmoot.'])
    const level = await levelOf(map('left-down'))
    expect(await shown(level)).toEqual(['rgww.t', 'bmwwt.'])
    expect([0, 2, 4].map((x) => tileAt(level, 'a', x, 0)?.id)).toEqual([0, 1, undefined])
  })

  test('an infinite map starts at its first block of 16 squares', async () => {
    const chunks = [{ x: -1, y: 17, width: 2, height: 1, data: [2, 3] }]
    const objects = objectLayer('o', [{ id: 1, x: -2, y: 34 }])
    const level = await levelOf(
      tiledMap(1, 1, [{ type: 'tilelayer', name: 'a', chunks }, objects], { infinite: true }),
    )
    expect(level).toMatchObject({ pixels: { width: 64, height: 32 }, objects: [{ x: 30, y: 2 }] })
    expect(await shown(level, {}, -29, -2, { width: 6, height: 2 })).toEqual(['.wwoo.', '.wwoo.'])
  })

  test('tiles play their animations by time', async () => {
    const tiles = [
      {
        id: 0,
        animation: [
          { tileid: 1, duration: 100 },
          { tileid: 2, duration: 50 },
        ],
      },
    ]
    const level = await levelOf(
      tiledMap(1, 1, [tileLayer('a', 1, [1])], { tilesets: [{ ...TILESET, tiles }] }),
    )
    const seen = await Promise.all(
      [undefined, 99, 100, 149, 150, -1].map(async (time) => (await shown(level, { time }))[0][0]),
    )
    expect(seen.join('')).toBe('wwoowo')
  })

  test("a layer with parallax lags behind, and stands in its place when the view's middle is at the origin", async () => {
    const far = tileLayer('far', 6, [0, 0, 2, 0, 0, 0], { parallaxx: 0.5 })
    const level = await levelOf(tiledMap(6, 1, [far], { parallaxoriginx: 3 }))
    const rowAt = async (x) => (await shown(level, {}, x, 0, { width: 6, height: 2 }))[0]
    expect([await rowAt(0), await rowAt(-2), await rowAt(-5.5)]).toEqual(['....ww', '...ww.', '.ww...'])
  })

  test("the origin of parallax is a point of the editor's, wherever an infinite map starts", async () => {
    const chunks = [{ x: 16, y: 0, width: 3, height: 1, data: [0, 0, 2] }]
    const far = { type: 'tilelayer', name: 'far', chunks, parallaxx: 0.5 }
    const level = await levelOf(tiledMap(1, 1, [far], { infinite: true, parallaxoriginx: 35 }))
    expect((await shown(level, {}, 0, 0, { width: 6, height: 2 }))[0]).toBe('....ww')
  })

  test('an image layer repeats, and may have a transparent colour', async () => {
    const sky = {
      type: 'imagelayer',
      name: 'sky',
      image: 'sky.png',
      transparentcolor: '#ff00ff',
      repeatx: true,
      offsetx: 1,
    }
    expect(await shown(await levelOf(tiledMap(3, 1, [sky]), {}, { 'sky.png': art('rgm') }))).toEqual([
      '.rg.rg.',
      '.......',
    ])
  })

  test('a tile that is scaled to the grid may keep its shape', async () => {
    const map = (fillmode) =>
      tiledMap(1, 1, [tileLayer('a', 1, [1])], {
        tilewidth: 4,
        tilesets: [{ ...TILESET, tilerendersize: 'grid', fillmode }],
      })
    expect(await shown(await levelOf(map('stretch')))).toEqual(['rrgg', 'bbmm'])
    expect(await shown(await levelOf(map('preserve-aspect-fit')))).toEqual(['.rg.', '.bm.'])
  })

  test('a partly transparent layer is mixed with what is drawn, and is solid over nothing', async () => {
    const level = await levelOf(tiledMap(1, 1, [tileLayer('a', 1, [2], { opacity: 0.5 })]))
    const draw = (stage) => {
      stage.fill(0, 0, 1, 1, '000')
      stage.fill(1, 0, 1, 1, 'fff')
      stage.draw(level, 0, 0)
    }
    expect(await lettersOn({ columns: 2, rows: 1 }, draw)).toEqual(['?w', 'ww'])
  })

  test('a tint multiplies, and recolor and filter apply to every tile', async () => {
    const map = (more) => tiledMap(1, 1, [tileLayer('a', 1, [1], more)])
    expect(await shown(await levelOf(map({ tintcolor: '#00ffff' })))).toEqual(['kg', 'bb'])
    expect(await shown(await levelOf(map(), { recolor: { ff0000: 'ffffff' }, filter: 'invert' }))).toEqual([
      'km',
      '?g',
    ])
    await expect(levelOf(map(), { w: 3 })).rejects.toThrow(
      'a level takes only level, layers, recolor and filter, and not width',
    )
  })

  test('objects count from their top left, and lie over their templates and tiles', async () => {
    const property = (name, value, type) => ({ name, value, type })
    const tiles = [
      { id: 0, class: 'coin', properties: [property('worth', 1, 'int'), property('from', 'tile')] },
    ]
    const template = {
      name: 'prize',
      gid: 7,
      properties: [property('worth', 5, 'int'), property('rare', true, 'bool')],
    }
    const objects = [
      {
        id: 1,
        template: 'kinds/prize.tx',
        x: 2,
        y: 2,
        properties: [property('rare', false, 'bool'), property('key', 3, 'object')],
      },
      {
        id: 2,
        name: '</script>',
        type: 'zone',
        x: 4.5,
        y: 0,
        width: 3,
        height: 1,
        rotation: 90,
        properties: [property('__proto__', 'a\nb')],
      },
      {
        id: 3,
        x: 1,
        y: 1,
        polygon: [
          { x: 0, y: 0 },
          { x: 2, y: -1 },
        ],
      },
      { id: 4, gid: 2, x: 0, y: 2, visible: false },
    ]
    const files = {
      'set.tsx': tilesetXml({ ...TILESET, tiles }),
      'kinds/prize.tx': `<template><tileset firstgid="7" source="../set.tsx"/>${objectXml(template)}</template>`,
    }
    const level = await levelOf(tiledMap(2, 1, [objectLayer('things', objects)]), {}, files)
    const plain = { name: '', type: '', layer: 'things', properties: {} }
    expect(level.objects).toMatchObject([
      {
        ...plain,
        id: 1,
        name: 'prize',
        type: 'coin',
        x: 2,
        y: 0,
        width: 2,
        height: 2,
        properties: { worth: 5, from: 'tile', rare: false, key: 3 },
      },
      {
        ...plain,
        id: 2,
        name: '</script>',
        type: 'zone',
        x: 3.5,
        y: 0,
        width: 1,
        height: 3,
        properties: { ['__proto__']: 'a\nb' },
      },
      {
        ...plain,
        id: 3,
        x: 1,
        y: 1,
        width: 0,
        height: 0,
        points: [
          { x: 1, y: 1 },
          { x: 3, y: 0 },
        ],
      },
      { ...plain, id: 4, x: 0, y: 0, width: 2, height: 2 },
    ])
    expect(await shown(level)).toEqual(['..rg', '..bm'])
  })

  test('tile objects are scaled, turned and sorted, and what is not exact warns', async () => {
    const objects = [
      { id: 1, gid: 1, x: 0, y: 2, width: 4, height: 2 },
      { id: 2, gid: 1, x: 3, y: 0, rotation: 90 },
    ]
    const drawn = async (draworder) =>
      (await shown(await levelOf(tiledMap(3, 1, [objectLayer('a', objects, { draworder })])))).join()
    expect([await drawn('topdown'), await drawn('index')]).toEqual(['rrggr.,bbmmg.', 'rrgbr.,bbmmg.'])
    const odd = [
      { id: 1, name: 'log', gid: 1, x: 0, y: 0, rotation: 30 },
      { id: 2, text: { text: 'Hi' } },
      { id: 3, gid: 9 },
    ]
    const { warnings } = await levelOf(tiledMap(1, 1, [objectLayer('a', odd, { mode: 'add' })]))
    expect(warnings.join('\n')).toMatch(
      /blend mode.*\nobject 2 is text.*\n.*tiles.png is too small for 1 .*\nobject "log" is turned by 30/,
    )
  })

  test('a sound map has no warning, and many are summed up', async () => {
    const warningsOf = async (count) => {
      const texts = Array.from({ length: count }, (_, i) => ({ id: i + 1, text: { text: 'Hi' } }))
      return (await levelOf(tiledMap(1, 1, [tileLayer('a', 1, [1]), objectLayer('b', texts)]))).warnings
    }
    expect(await warningsOf(0)).toEqual([])
    expect((await warningsOf(10)).slice(9)).toEqual([expect.stringContaining('object 10 is text')])
    expect((await warningsOf(13)).slice(10)).toEqual(['there are 3 more warnings like these.'])
  })

  test("an object moves with its layer, and turns with its template's rotation", async () => {
    const layer = objectLayer('a', [{ id: 1, x: 4, y: 1, template: 'post.tx' }], { offsetx: 1, offsety: 2 })
    const files = { 'post.tx': `<template>${objectXml({ width: 3, height: 1, rotation: 90 })}</template>` }
    const { objects } = await levelOf(tiledMap(4, 4, [layer]), {}, files)
    expect(objects).toMatchObject([{ x: 4, y: 3, width: 1, height: 3 }])
  })

  test('an object that is turned freely has the upright rectangle round it', async () => {
    const objects = [{ id: 1, x: 4, y: 0, width: 2, height: 2, rotation: 45 }]
    const level = await levelOf(tiledMap(4, 4, [objectLayer('a', objects)]))
    expect(level.objects).toMatchObject([{ x: 2.585786, y: 0, width: 2.828427, height: 2.828427 }])
  })

  test('in an old map, x and y count pixels for an image layer, and squares for tiles', async () => {
    const picture = { type: 'imagelayer', name: 'sky', image: 'dot.png', x: 3, y: 1 }
    const map = tiledMap(2, 1, [tileLayer('a', 2, [2, 0], { x: 1 }), picture])
    const level = await levelOf(map, {}, { 'dot.png': art('r') })
    expect(await shown(level, {}, 0, 0, { width: 4, height: 2 })).toEqual(['..ww', '..wr'])
  })

  test.each([
    ['right-down', 'rgoo.t'],
    ['left-down', 'rgww.t'],
  ])('large tiles overlap from chunk to chunk in the order %s', async (renderorder, wanted) => {
    const chunks = [2, 1].map((tile) => ({ x: tile - 1, y: 0, width: 1, height: 1, data: [tile] }))
    const tilesets = [{ ...TILESET, tilewidth: 4 }]
    const layers = [{ type: 'tilelayer', name: 'a', chunks }]
    const level = await levelOf(tiledMap(1, 1, layers, { infinite: true, renderorder, tilesets }))
    expect((await shown(level, {}, 0, 0, { width: 6, height: 2 }))[0]).toBe(wanted)
  })

  test('a layer of an infinite map may be empty', async () => {
    const layers = [{ type: 'tilelayer', name: 'a', width: 3, height: 3, chunks: [] }]
    expect(tileAt(await levelOf(tiledMap(3, 3, layers, { infinite: true })), 'a', 0, 0)).toBeUndefined()
  })

  test.each([
    ['isometric', { orientation: 'isometric' }, /this map is "isometric", and only orthogonal/],
    ['hexagonal', { orientation: 'hexagonal' }, /"hexagonal"/],
    [
      'a missing tileset',
      { tilesets: [{ firstgid: 1, source: 'sets/gone.tsx' }] },
      /map: its tileset "sets\/gone.tsx" was looked for at .*sets.gone.tsx: cannot read/,
    ],
    [
      'a missing image',
      { tilesets: [{ ...TILESET, image: 'gone.png' }] },
      /its image "gone.png" was looked for at /,
    ],
    ['a tile of no tileset', { tilesets: [] }, /tile 1 is in no tileset/],
    [
      'too few tiles',
      { layers: [{ ...tileLayer('a', 1, [1]), height: 2 }] },
      /layer "a" has 1 tiles, but its size takes 2/,
    ],
    [
      'too few tiles in base64',
      { layers: [{ ...tileLayer('a', 3, [1, 1, 1]), encoding: 'base64', data: packed([1, 1]) }] },
      /layer "a" has 2 tiles, but its size takes 3/,
    ],
    [
      'damaged data',
      { layers: [{ ...tileLayer('a', 1, [1]), encoding: 'base64', compression: 'zlib', data: 'AAAA' }] },
      /layer "a" .*damaged.*Open it in Tiled/,
    ],
    [
      'a template for a tileset',
      { tilesets: [{ firstgid: 1, source: 'self.tx' }] },
      /self.tx: .*this is not a tileset of Tiled. Check the path/,
    ],
    ['tiles of no width', { tilewidth: 0 }, /tilewidth is "?0/],
    ['a word for a tile', { layers: [tileLayer('a', 1, ['x'])] }, /"x" where a tile's number should be/],
    [
      'too many squares',
      { layers: [{ ...tileLayer('a', 1, [1]), width: 5000, height: 5000 }] },
      /over the limit of 16,000,000 squares/,
    ],
    [
      'data that inflates past its size',
      {
        layers: [
          {
            ...tileLayer('a', 1, [1]),
            encoding: 'base64',
            compression: 'zlib',
            data: packed(Array(1e5).fill(0), 'zlib'),
          },
        ],
      },
      /has more tiles/,
    ],
    [
      'a template of itself',
      { layers: [objectLayer('a', [{ template: 'self.tx' }])] },
      /self.tx: line 1: templates are nested over 32 deep/,
    ],
    [
      'endless groups',
      {
        layers: Array(40)
          .fill()
          .reduce((layers) => [{ type: 'group', layers }], []),
      },
      /groups are nested over 32 deep/,
    ],
    [
      'a vast object',
      { layers: [objectLayer('a', [{ gid: 1, width: 1e6, height: 1e6 }])] },
      /over the limit of [\d,]+ pixels/,
    ],
    ['a bad colour', { backgroundcolor: 'red' }, /backgroundcolor is "red"/],
  ])('%s is refused', async (_, change, message) => {
    const files = { 'self.tx': '<template><object template="self.tx"/></template>' }
    await expect(
      levelOf({ ...tiledMap(1, 1, [tileLayer('a', 1, [1])]), ...change }, {}, files),
    ).rejects.toThrow(message)
  })
})

test('properties keep their types, nested ones too', async () => {
  const xml = `<properties>
    <property name="note">two&#10;lines</property>
    <property name="foe" type="class"><properties><property name="hp" type="int" value="3"/></properties></property>
    <property name="way" type="list"><item type="bool" value="true"/><item value="7"/></property>
  </properties>`
  const json = [
    { name: 'note', value: 'two\nlines' },
    { name: 'foe', type: 'class', value: { hp: 3 } },
    {
      name: 'way',
      type: 'list',
      value: [
        { type: 'bool', value: true },
        { type: 'string', value: '7' },
      ],
    },
  ]
  const wanted = { note: 'two\nlines', foe: { hp: 3 }, way: [true, '7'] }
  const map = tiledMap(1, 1, [], { tilesets: [] })
  for (const text of [
    mapXml(map).replace('</map>', `${xml}</map>`),
    ...[json, wanted].map((properties) => JSON.stringify({ ...map, properties })),
  ])
    expect((await convertLevel(Buffer.from(text))).properties).toEqual(wanted)
})

test('an image may be embedded, and a collection may cut its tiles from one', async () => {
  const folder = await workspace({ 'tiles.png': TILES })
  const image = `<image format="png"><data encoding="base64">${fs.readFileSync(folder.path('tiles.png'), 'base64')}</data></image>`
  const text = `<!-- A note --><map width="1" height="1" tilewidth="2" tileheight="2" orientation="orthogonal">
    <tileset firstgid="1"><tile id="0" x="1" y="0" width="2" height="2">${image}</tile></tileset>
    <layer width="1" height="1"><data><tile gid="1"/></data></layer></map>`
  expect(await shown(await convertLevel(Buffer.from(text)))).toEqual(['gw', 'mw'])
})

test.each([
  [tilesetXml(TILESET), 'this is a tileset or a template'],
  ['{ "frames": {} }', 'this is an atlas'],
  ['{ "layerInstances": [] }', 'Name the .ldtk file'],
  ['{ "name": "a" }', 'neither an image nor a map'],
  ['GIF89a', 'For an image, use convert()'],
])('%s is no map', (text, message) => expect(convertLevel(Buffer.from(text))).rejects.toThrow(message))

test('an empty map is called empty', async () => {
  const folder = await workspace({ 'map.tmx': '' })
  await expect(convertLevel(folder.path('map.tmx'))).rejects.toThrow('map.tmx: the file is empty')
})
