// What an artist saves under `tsprite watch`.
import { ase } from './formats.js'
import { BDF } from './fonts.js'
import { art } from './images.js'
import { tiledMap, tileLayer, TILESET } from './maps.js'

const COLORS = { red: 0xff0000, blue: 0x0000ff, orange: 0xc86432, teal: 0x1496a0, white: 0xffffff }

/** One row of tiles of 2x2. */
export const MAP = (image, data) =>
  JSON.stringify(
    tiledMap(data.length, 1, [tileLayer('ground', data.length, data)], { tilesets: [{ ...TILESET, image }] }),
  )

/** A red frame that is the tag idle, and a green and a blue one that are the tag walk. */
export const TAGGED = ase.file(2, 2, [
  [ase.layer(), ase.tags(['idle', 0, 0], ['walk', 1, 2]), ase.cel(0, art('rr', 'r.'))],
  [ase.cel(0, art('gg', 'g.'))],
  [ase.cel(0, art('bb', 'b.'))],
])

/** Saves one file after another into art/, has `shows(name, color)` wait for each, and gives their names. */
export async function saveEachKind(folder, shows) {
  const tileset = (image) => JSON.stringify({ ...TILESET, image })
  const map = tiledMap(2, 1, [tileLayer('ground', 2, [1, 1])], {
    tilesets: [{ firstgid: 1, source: 'set.tsj' }],
  })
  const saves = [
    [{ 'hero.png': art('o.', 'oo') }, 'hero.png', 'orange'],
    [{ 'hero.ase': TAGGED }, 'hero.ase', 'blue'],
    [{ 'tiles.png': art('tt', 'tt') }, 'tiles.png', 'teal'],
    [{ 'set.tsj': tileset('tiles.png'), 'map.tmj': JSON.stringify(map) }, 'map.tmj', 'teal'],
    [{ 'tiles.png': art('rr', 'rr') }, 'map.tmj', 'red'],
    [{ 'font.bdf': BDF }, 'font.bdf', 'white'],
    [{ 'set.tsj': tileset('hero.png') }, 'map.tmj', 'orange'],
  ]
  for (const [files, name, color] of saves) {
    await folder.write(
      Object.fromEntries(Object.entries(files).map(([each, content]) => [`art/${each}`, content])),
    )
    await shows(name, COLORS[color])
  }
  return [...new Set(saves.flatMap(([files]) => Object.keys(files)))]
}
