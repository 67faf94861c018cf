// Maps in the shape of Tiled's JSON, written out in either of its formats.
import { deflateSync, gzipSync } from 'node:zlib'
import { art, seededRandom } from './images.js'

/** Four tiles of 2x2 pixels. The first has four colours, so that each flip of it looks different. */
export const TILES = art('rgwwoo.t', 'bmwwoot.')
export const TILESET = { firstgid: 1, name: 'tiles', image: 'tiles.png', tilewidth: 2, tileheight: 2 }
export const FLIP = { x: 2 ** 31, y: 2 ** 30, diagonal: 2 ** 29 }

export const tileLayer = (name, width, data, more) => ({
  type: 'tilelayer',
  name,
  width,
  height: data.length / width,
  data,
  opacity: 1,
  visible: true,
  ...more,
})
export const objectLayer = (name, objects, more) => ({ type: 'objectgroup', name, objects, ...more })
export const tiledMap = (width, height, layers, more) => ({
  orientation: 'orthogonal',
  width,
  height,
  tilewidth: 2,
  tileheight: 2,
  tilesets: [TILESET],
  layers,
  ...more,
})

const escaped = (value) => String(value).replace(/[&<>"\n]/g, (each) => `&#${each.charCodeAt(0)};`)

function element(name, fields, inner = '') {
  const attributes = Object.entries(fields)
    .filter(([, value]) => value !== undefined && typeof value !== 'object')
    .map(
      ([key, value]) =>
        ` ${key}="${escaped(typeof value === 'boolean' && key !== 'value' ? Number(value) : value)}"`,
    )
  return `<${name}${attributes.join('')}>${[inner].flat(Infinity).filter(Boolean).join('\n')}</${name}>`
}

const propertiesXml = ({ properties }) =>
  properties &&
  element(
    'properties',
    {},
    properties.map((each) => element('property', each)),
  )
const imageXml = ({ image, transparentcolor }) =>
  image && element('image', { source: image, trans: transparentcolor?.slice(1) })
const NO_IMAGE = { image: undefined, transparentcolor: undefined }

export const tilesetXml = (tileset) =>
  element('tileset', { ...tileset, ...NO_IMAGE }, [
    tileset.tileoffset && element('tileoffset', tileset.tileoffset),
    imageXml(tileset),
    tileset.tiles?.map((tile) =>
      element('tile', { ...tile, ...NO_IMAGE }, [
        propertiesXml(tile),
        imageXml(tile),
        tile.animation &&
          element(
            'animation',
            {},
            tile.animation.map((frame) => element('frame', frame)),
          ),
      ]),
    ),
  ])

export const objectXml = (object) =>
  element('object', object, [
    propertiesXml(object),
    object.text && element('text', {}, escaped(object.text.text)),
    object.polygon && element('polygon', { points: object.polygon.map(({ x, y }) => `${x},${y}`).join(' ') }),
  ])

function layerXml({ type, data, encoding, compression, ...layer }) {
  if (type === 'group') return element('group', layer, layer.layers.map(layerXml))
  if (type === 'objectgroup') return element(type, layer, layer.objects.map(objectXml))
  if (type === 'imagelayer') return element(type, { ...layer, ...NO_IMAGE }, imageXml(layer))
  const textOf = (tiles) =>
    encoding === 'xml' ? tiles.map((gid) => element('tile', { gid: gid || undefined })) : `\n${tiles}\n`
  const inner = layer.chunks?.map((chunk) =>
    element('chunk', { ...chunk, data: undefined }, textOf(chunk.data)),
  )
  return element(
    'layer',
    layer,
    element(
      'data',
      { encoding: encoding === 'xml' ? undefined : (encoding ?? 'csv'), compression },
      inner ?? textOf(data),
    ),
  )
}

export const mapXml = (map) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${element('map', map, [propertiesXml(map), map.tilesets.map(tilesetXml), map.layers.map(layerXml)])}\n`

/** A layer's tiles as base64. */
export function packed(tiles, compression) {
  const bytes = Buffer.from(Uint32Array.from(tiles).buffer)
  return ({ zlib: deflateSync, gzip: gzipSync }[compression]?.(bytes) ?? bytes).toString('base64')
}

/** The files of a map that mixes all that the tmxrasterizer of Tiled 1.8 draws. It does not repeat image layers. `name` is the map's own. */
export function randomMap(seed) {
  const random = seededRandom(Math.imul(seed, 2654435761))
  const any = (...choices) => choices[random(choices.length)]
  const maybe = (fields) => (random(3) === 0 ? fields : {})
  const some = (least, most, make) =>
    Array.from({ length: least + random(most - least + 1) }, (_, i) => make(i))
  const hex = (digits) => `#${some(digits, digits, () => random(16).toString(16)).join('')}`
  const [isXml, isInfinite] = [random(2) === 0, random(4) === 0]
  const [tilewidth, tileheight, width, height] = [3 + random(4), 3 + random(4), 2 + random(7), 2 + random(5)]
  const files = {}
  // Tiled 1.8 darkens a wholly opaque tile under a tint that has alpha, so a map has one or the other.
  const solid = any(255, 255, 254)

  const image = (across, down) => {
    const name = `art/${Object.keys(files).length}.png`
    const colors = [
      [255, 0, 255, solid],
      [0, 0, 0, 0],
      ...some(3, 9, () => [
        random(256),
        random(256),
        random(256),
        any(solid, solid, solid, 40 + random(215)),
      ]),
    ]
    const data = some(across * down, across * down, () => any(...colors))
    files[name] = { width: across, height: down, data: Uint8Array.from(data.flat()) }
    return name
  }
  const sizes = [undefined]
  const tileset = (i) => {
    const firstgid = sizes.length
    const [across, down] = any([tilewidth, tileheight], [2 + random(11), 2 + random(11)])
    const [margin, spacing] = [any(0, 0, 1, 2), any(0, 0, 1)]
    const isCollection = random(4) === 0
    sizes.push(...some(6, 6, () => (isCollection ? [2 + random(9), 2 + random(9)] : [across, down])))
    const sheet = () => ({
      image: image(margin + 3 * (across + spacing), 2 * margin + 2 * (down + spacing) - margin),
      margin,
      spacing,
      tiles: [
        {
          id: 0,
          animation: [
            { tileid: 2, duration: 100 },
            { tileid: 4, duration: 50 },
          ],
        },
      ],
      ...(solid === 255 && maybe({ transparentcolor: '#ff00ff' })),
    })
    const whole = {
      name: `set${i}`,
      tilewidth: across,
      tileheight: down,
      ...maybe({ tileoffset: { x: random(9) - 4, y: random(9) - 4 } }),
      ...maybe({ objectalignment: any('topleft', 'bottomright', 'topright') }),
      ...(isCollection
        ? { tiles: sizes.slice(firstgid).map((size, id) => ({ id, image: image(...size) })) }
        : sheet()),
    }
    const source = any(undefined, `${i}.tsx`, `${i}.json`)
    if (source)
      files[source] = source.endsWith('x') ? tilesetXml(whole) : JSON.stringify({ type: 'tileset', ...whole })
    return source ? { firstgid, source } : { firstgid, ...whole }
  }
  const tilesets = some(1, 3, tileset)
  const anyTile = () => 1 + random(sizes.length - 1)

  const tiles = () => {
    const [encoding, compression] = any(
      ['csv'],
      [isXml ? 'xml' : 'csv'],
      ['base64'],
      ['base64', 'zlib'],
      ['base64', 'gzip'],
    )
    const data = (count) => {
      const list = some(count, count, () =>
        random(isInfinite ? 9 : 2) ? 0 : anyTile() + FLIP.diagonal * any(0, random(8)),
      )
      return encoding === 'base64' ? packed(list, compression) : list
    }
    const chunks = () =>
      some(1, 2, (i) => ({
        x: 16 * (i - 1),
        y: 16 * (random(2) - 1),
        width: 16,
        height: 16,
        data: data(256),
      }))
    return {
      type: 'tilelayer',
      width,
      height,
      encoding,
      compression,
      ...(isInfinite ? { chunks: chunks() } : { data: data(width * height) }),
    }
  }
  const object = (i) => {
    const tile = anyTile()
    const [across, down] = sizes[tile].map((side) => side * any(1, 1, 1, 2, 3))
    // Never half a pixel, where Tiled spoils a flipped tile by showing one of its columns twice.
    const place = (squares, side) => random(squares * side) + any(0, 0, 0.25, 0.7)
    const gid = tile + any(0, FLIP.x, FLIP.y, FLIP.x + FLIP.y)
    const rotation = any(0, 0, 0, 90, 180, -90)
    return {
      id: i + 1,
      gid,
      x: place(width, tilewidth),
      y: place(height, tileheight),
      width: across,
      height: down,
      rotation,
      visible: random(9) > 0,
    }
  }
  const layer = (depth) => ({
    name: `layer${random(1000)}`,
    visible: random(9) > 0,
    opacity: any(1, 1, 0.5, (20 + random(80)) / 100),
    ...maybe({ offsetx: random(13) - 6, offsety: random(13) - 6 }),
    ...maybe({ tintcolor: hex(solid < 255 ? 8 : 6) }),
    ...any(
      tiles,
      tiles,
      () => ({ type: 'objectgroup', draworder: any('topdown', 'index'), objects: some(1, 6, object) }),
      () => ({ type: 'imagelayer', image: image(3 + random(20), 3 + random(20)) }),
      () => (depth < 2 ? { type: 'group', layers: some(1, 3, () => layer(depth + 1)) } : tiles()),
    )(),
  })
  const renderorder = any('right-down', 'right-up', 'left-down', 'left-up')
  const map = tiledMap(
    width,
    height,
    some(1, 4, () => layer(0)),
    { tilewidth, tileheight, tilesets, renderorder, infinite: isInfinite },
  )
  const name = isXml ? 'map.tmx' : 'map.json'
  return { name, files: { ...files, [name]: isXml ? mapXml(map) : JSON.stringify({ type: 'map', ...map }) } }
}
