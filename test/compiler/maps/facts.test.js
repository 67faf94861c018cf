// What the editors know of objects, tiles and layers, besides how they look.
import { convertLevel } from 'tsprite'
import { artOf, tileAt } from 'tsprite/runtime'
import { describe, expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { art } from '../../support/images.js'
import { ldtkLayer, ldtkLevel, ldtkProject, ldtkTile } from '../../support/ldtk.js'
import { FLIP, objectLayer, tiledMap, tileLayer, TILES, TILESET } from '../../support/maps.js'
import { lettersOn } from '../../support/shown.js'

const textOf = (content) => (typeof content === 'string' || content.data ? content : JSON.stringify(content))
async function levelOf(map, files = {}, options = {}) {
  const all = Object.entries({ 'maps/a.map': map, 'maps/tiles.png': TILES, ...files })
  const folder = await workspace(Object.fromEntries(all.map(([name, content]) => [name, textOf(content)])))
  return convertLevel(folder.path('maps/a.map'), options)
}
const xml = (inner, more = '') =>
  `<map orientation="orthogonal" width="2" height="1" tilewidth="2" tileheight="2" ${more}>${inner}</map>`
const xmlTileset = (inner = '') =>
  `<tileset firstgid="1" tilewidth="2" tileheight="2"><image source="tiles.png"/>${inner}</tileset>`
const property = (name, type, value, more) => ({ name, type, value, ...more })

describe('Tiled', () => {
  test('objects have their shapes, the same from XML and from JSON', async () => {
    const points = [
      { x: 0, y: 0 },
      { x: 1, y: 2 },
    ]
    const kinds = [
      ['', {}],
      ['<ellipse/>', { ellipse: true }],
      ['<capsule/>', { capsule: true }],
      ['<point/>', { point: true }],
      ['<polygon points="0,0 1,2"/>', { polygon: points }],
      ['<polyline points="0,0 1,2"/>', { polyline: points }],
      ['<text wrap="1">Go &amp; see</text>', { text: { text: 'Go & see', wrap: true } }],
    ]
    const box = { x: 1, y: 0, width: 3, height: 1, rotation: 90, visible: false }
    const fromXml = await levelOf(
      xml(
        `${xmlTileset()}<objectgroup name="o">${kinds.map(([inner], id) => `<object id="${id}" x="1" y="0" width="3" height="1" rotation="90" visible="0">${inner}</object>`).join('')}</objectgroup>`,
      ),
    )
    expect(
      await levelOf(
        tiledMap(2, 1, [
          objectLayer(
            'o',
            kinds.map(([, more], id) => ({ id, ...box, ...more })),
          ),
        ]),
      ),
    ).toEqual(fromXml)
    expect(fromXml.objects.map(({ shape }) => shape).join()).toBe(
      'rectangle,ellipse,capsule,point,polygon,line,text',
    )
    expect(fromXml.objects[6]).toEqual({
      ...{
        id: 6,
        name: '',
        type: '',
        shape: 'text',
        text: 'Go & see',
        layer: 'o',
        room: 'a',
        tags: [],
        properties: {},
      },
      ...{ x: 0, y: 0, width: 1, height: 3, size: { width: 3, height: 1 }, rotation: 90, visible: false },
    })
  })

  test('an object tells its tile, and artOf gives that to draw, even from a hidden layer', async () => {
    const tiles = [
      {
        id: 0,
        type: 'coin',
        animation: [
          { tileid: 0, duration: 50 },
          { tileid: 1, duration: 70 },
        ],
      },
    ]
    const objects = [
      { id: 1, gid: 1 + FLIP.x, x: 0, y: 4, width: 4, height: 4 },
      { id: 2, gid: 3, x: 0, y: 2, visible: false },
      { id: 3, x: 0, y: 0 },
    ]
    const level = JSON.parse(
      JSON.stringify(
        await levelOf(
          tiledMap(2, 1, [objectLayer('o', objects, { visible: false, tintcolor: '#000000' })], {
            tilesets: [{ ...TILESET, tiles }],
          }),
        ),
      ),
    )
    const [coin, other, plain] = level.objects
    expect([coin, other]).toMatchObject([
      { shape: 'tile', flip: 'x', tile: { id: 0, type: 'coin' } },
      { flip: false, tile: { id: 2 } },
    ])
    expect(artOf(level, { ...coin })).toBe(artOf(level, coin))
    expect(artOf(level, coin).delays).toEqual([50, 70])
    const seen = await lettersOn({ columns: 6, rows: 1 }, (stage) => {
      stage.draw(artOf(level, coin), 0, 0, { flip: coin.flip })
      stage.draw(artOf(level, coin), 2, 0, { time: 60 })
      stage.draw(artOf(level, other), 4, 0)
    })
    expect(seen).toEqual(['grwwoo', 'mbwwoo'])
    expect(() => artOf(level, plain)).toThrow('that has a tile')
  })

  test("a tile's collision shapes are flipped as it is placed", async () => {
    const shapes =
      '<object id="1" type="spike" x="0" y="1.5" width="1" height="0.5"/><object id="2" x="0" y="0"><polygon points="0,0 2,0 0,1"/></object>'
    const data = [1, 1 + FLIP.x, 1 + FLIP.y, 1 + FLIP.diagonal + FLIP.x, 2]
    const level = await levelOf(
      xml(
        `${xmlTileset(`<tile id="0"><objectgroup>${shapes}</objectgroup></tile>`)}<layer name="a" width="5" height="1"><data encoding="csv">${data}</data></layer>`,
      ),
    )
    const shapesAt = (x) =>
      tileAt(level, 'a', x, 0).shapes?.map(
        (each) =>
          each.points?.map(Object.values).join(' ') ??
          [each.type, each.x, each.y, each.width, each.height].join(),
      )
    expect([0, 2, 4, 6, 8].map(shapesAt)).toEqual([
      ['spike,0,1.5,1,0.5', '0,0 2,0 0,1'],
      ['spike,1,1.5,1,0.5', '2,0 0,0 2,1'],
      ['spike,0,0,1,0.5', '0,2 2,2 0,1'],
      ['spike,0,0,0.5,1', '2,0 2,2 1,0'],
      undefined,
    ])
  })

  test('a turned shape turns the other way in a mirror, and not in two', async () => {
    const shape = '<object id="1" x="0.5" y="0" width="1" height="0.5" rotation="30"/>'
    const { x, y, diagonal } = FLIP
    const data = [0, x, y, x + y, diagonal, diagonal + x, diagonal + x + y].map((flips) => 1 + flips)
    const tileset = xmlTileset(`<tile id="0"><objectgroup>${shape}</objectgroup></tile>`)
    const level = await levelOf(
      xml(`${tileset}<layer name="a" width="7" height="1"><data encoding="csv">${data}</data></layer>`),
    )
    const shapes = data.map((_, i) => tileAt(level, 'a', 2 * i, 0).shapes[0])
    expect(shapes.map(({ rotation }) => rotation)).toEqual([30, -30, -30, 30, -30, 30, -30])
    expect(shapes.map(({ size }) => size.width)).toEqual([1, 1, 1, 1, 0.5, 0.5, 0.5])
  })

  test('layers and groups have their own properties, by their paths too where names repeat', async () => {
    const layer = (value) => tileLayer('walls', 2, [1, 0], { properties: [property('solid', 'bool', value)] })
    const group = {
      type: 'group',
      name: 'cave',
      properties: [property('echo', 'int', 2)],
      layers: [layer(false)],
    }
    const map = tiledMap(2, 1, [group, layer(true), objectLayer('__proto__', [])])
    expect(JSON.stringify((await levelOf(map)).layerProperties)).toBe(
      '{"cave":{"echo":2},"walls":{"solid":true},"cave/walls":{"solid":false},"__proto__":{}}',
    )
    expect((await levelOf(map, {}, { layers: 'cave' })).layerProperties).toMatchObject({ cave: { echo: 2 } })
  })

  const PROJECT = {
    folders: ['maps'],
    propertyTypes: [
      {
        type: 'class',
        name: 'Slime',
        members: [
          property('health', 'int', 3),
          property('loot', 'class', { gold: 5 }, { propertyType: 'Loot' }),
        ],
      },
      {
        type: 'class',
        name: 'Loot',
        members: [property('gold', 'int', 1), property('gem', 'bool', false), property('coins', 'list', [])],
      },
      { type: 'enum', name: 'Mood', values: ['calm'] },
    ],
  }

  test("a class's members come from the project, the same for XML and for JSON", async () => {
    const coins =
      '<property name="coins" type="list"><item type="int" value="1"/><item type="int" value="5"/></property>'
    const loot = (name) =>
      `<properties><property name="${name}" type="class" propertytype="Loot"><properties>${coins}</properties></property></properties>`
    const fromXml = await levelOf(
      xml(
        `${loot('chest')}${xmlTileset('<tile id="0" type="Slime"/>')}<objectgroup name="o" class="Loot"><object id="1" type="Slime">${loot('loot')}</object><object id="2" gid="1"/></objectgroup>`,
      ),
      { 'game.tiled-project': PROJECT },
    )
    const lootOf = (name) => [
      property(
        name,
        'class',
        { coins: [1, 5].map((value) => ({ type: 'int', value })) },
        { propertytype: 'Loot' },
      ),
    ]
    const things = objectLayer(
      'o',
      [
        { id: 1, type: 'Slime', properties: lootOf('loot') },
        { id: 2, gid: 1 },
      ],
      { class: 'Loot' },
    )
    expect(
      await levelOf(
        tiledMap(2, 1, [things], {
          properties: lootOf('chest'),
          tilesets: [{ ...TILESET, tiles: [{ id: 0, type: 'Slime' }] }],
        }),
        { 'game.tiled-project': PROJECT },
      ),
    ).toEqual(fromXml)
    expect(fromXml.properties).toEqual({ chest: { gold: 1, gem: false, coins: [1, 5] } })
    expect(fromXml.layerProperties.o).toEqual({ gold: 1, gem: false, coins: [] })
    const slime = (list) => ({ health: 3, loot: { gold: 5, gem: false, coins: list } })
    expect([...fromXml.objects, fromXml.objects[1].tile].map(({ properties }) => properties)).toEqual([
      slime([1, 5]),
      slime([]),
      slime([]),
    ])
  })

  const member = (name, propertyType) => property(name, 'class', {}, { propertyType })
  test.each([
    ['is not JSON', '{ "folders'],
    [
      'has a class within itself',
      { propertyTypes: [{ type: 'class', name: 'Slime', members: [member('a', 'Slime')] }] },
    ],
    [
      'doubles at every depth',
      {
        propertyTypes: Array.from({ length: 30 }, (_, i) => ({
          type: 'class',
          name: `c${i}`,
          members: ['a', 'b'].map((name) => member(name, `c${i + 1}`)),
        })),
      },
    ],
  ])('a project that %s gets a warning', async (_, project) => {
    const { warnings } = await levelOf(xml('<objectgroup name="o"><object type="Slime"/></objectgroup>'), {
      'a.tiled-project': project,
    })
    expect(warnings).toEqual([expect.stringContaining('the defaults of its classes are left out')])
  })

  test('a colour property can be given to a stage', async () => {
    const { properties } = await levelOf(
      tiledMap(1, 1, [], { properties: [property('sky', 'color', '#ffff0000')] }),
    )
    expect(
      await lettersOn({ columns: 2, rows: 1 }, (stage) => stage.fill(0, 0, 1, 1, properties.sky)),
    ).toEqual(['r.', '..'])
  })

  const image = (more) => `<imagelayer name="i" ${more}><image source="tiles.png"/></imagelayer>`
  test.each([
    [image(''), '4x2', '8x2'],
    [image('offsetx="-1" offsety="3" repeatx="1"'), '5x5', '4x5'],
    ['<objectgroup name="o" offsetx="-8"/>', '12x2', '4x2'],
    [
      `${image('offsety="-1"')}<layer name="a" width="2" height="1" offsetx="0.5"><data encoding="csv">0,0</data></layer>`,
      '5x3',
      '9x3',
    ],
  ])('a map with %s is %s before 1.9, and %s since', async (layers, ...sizes) => {
    const levels = await Promise.all(
      ['1.8.2', '1.10.0'].map((version) => levelOf(xml(layers, `tiledversion="${version}"`))),
    )
    expect(levels.map(({ width, height }) => `${width}x${height}`)).toEqual(sizes)
  })
})

describe('LDtk', () => {
  const withLayers = (...layers) => ldtkProject([ldtkLevel('One', layers)])
  const entity = (more) => ({
    __identifier: 'Chest',
    iid: 'a',
    px: [0, 0],
    width: 2,
    height: 2,
    __tags: ['loot'],
    ...more,
  })
  const withEntities = (...entityInstances) =>
    withLayers(ldtkLayer('things', 'Entities', { entityInstances }))
  const RECT = { tilesetUid: 1, x: 6, y: 0, w: 2, h: 2 }

  test('an entity has its tags, its shape and its tile', async () => {
    const project = withEntities(entity({ __tile: RECT }), entity({ defUid: 7 }))
    project.defs.entities = [{ uid: 7, renderMode: 'Ellipse' }]
    const level = await levelOf(project)
    expect(level.objects).toMatchObject([
      { tags: ['loot'], shape: 'tile', room: 'One', tile: { id: 3, type: 'Wet' } },
      { shape: 'ellipse' },
    ])
    expect(
      await lettersOn({ columns: 2, rows: 1 }, (stage) => stage.draw(artOf(level, level.objects[0]), 0, 0)),
    ).toEqual(['.t', 't.'])
  })

  test.each([['gone.png'], ['a.map']])(
    "an entity's image %s that cannot be read fails no build",
    async (relPath) => {
      const project = withEntities(entity({ __tile: RECT }))
      project.defs.tilesets[0].relPath = relPath
      const { objects, warnings } = await levelOf(project)
      expect([objects[0].tile, warnings]).toEqual([
        undefined,
        [expect.stringContaining('some entities have no tile')],
      ])
    },
  )

  test('a large tile is mirrored about its square, and tileAt finds it there', async () => {
    const project = withLayers(ldtkLayer('a', 'Tiles', { gridTiles: [ldtkTile(0, 2, 1)] }))
    project.defs.tilesets[0].tileGridSize = 4
    const level = await levelOf(project, { 'maps/tiles.png': art('rrgg', 'rrgg', 'bbww', 'bbww') })
    expect(await lettersOn({ columns: 4, rows: 1 }, (stage) => stage.draw(level, 0, 0))).toEqual([
      'ggrr',
      'ggrr',
    ])
    expect([0, 2].map((x) => tileAt(level, 'a', x, 0)?.id)).toEqual([undefined, 0])
  })

  test("an IntGrid's colours get a warning only where they lie over art", async () => {
    const grid = (more) =>
      ldtkLayer('Solid', 'IntGrid', { __tilesetDefUid: null, intGridCsv: [5, 0], ...more })
    const tiles = ldtkLayer('Art', 'Tiles', { gridTiles: [ldtkTile(1, 0)] })
    expect((await levelOf(withLayers(grid(), tiles))).warnings.join()).toMatch(
      /"Solid" are drawn over the art.*layers=Art/,
    )
    for (const layers of [
      [grid()],
      [tiles, grid()],
      [grid({ visible: false }), tiles],
      [grid({ intGridCsv: [0, 0] }), tiles],
    ])
      expect((await levelOf(withLayers(...layers))).warnings).toEqual([])
  })
})
