// A damaged map or font either compiles or fails with our own error.
import fs from 'node:fs'
import { convert, convertLevel, TspriteError } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { expect, test } from 'vitest'
import { unpackFont } from '../../../modules/src/compiler/fonts/outlines/container.js'
import { workspace } from '../../support/files.js'
import { BDF, FONT_FILES, OTHER_FORMS, PAGE, publishedFont } from '../../support/fonts.js'
import { seededRandom } from '../../support/images.js'
import { ldtkLayer, ldtkLevel, ldtkProject, ldtkTile } from '../../support/ldtk.js'
import { randomMap, TILES } from '../../support/maps.js'

const RUNS = 40 * Number(process.env.TSPRITE_RUNS ?? 1)
const ODD_VALUES = [
  '0',
  '-1',
  '0.5',
  '1e-9',
  '99999',
  '4294967295',
  '1e308',
  'null',
  '[]',
  '{}',
  '[null]',
  '"x"',
  '""',
  'true',
]

const layers = [
  ldtkLayer('a', 'IntGrid', { intGridCsv: [0, 5], autoLayerTiles: [ldtkTile(1, 0)] }),
  ldtkLayer('b', 'Entities', {
    entityInstances: [
      {
        px: [1, 1],
        __pivot: [0, 1],
        fieldInstances: [{ __value: 1 }],
        __tags: ['a'],
        __tile: { tilesetUid: 1, x: 0, y: 0, w: 2, h: 2 },
      },
    ],
  }),
]
const SAMPLES = [
  ...[1, 2, 3, 4, 5, 6].map(randomMap),
  {
    name: 'a.ldtk',
    files: { 'a.ldtk': JSON.stringify(ldtkProject([ldtkLevel('One', layers)])), 'tiles.png': TILES },
  },
  {
    name: 'a.world',
    files: {
      ...randomMap(1).files,
      'a.world': JSON.stringify({
        maps: [{ fileName: randomMap(1).name, x: 1, y: 2 }],
        patterns: [{ regexp: '(m)(a)p', multiplierX: 3 }],
      }),
    },
  },
  { name: 'font.fnt', files: FONT_FILES },
  ...[
    ...Object.values(OTHER_FORMS),
    BDF,
    ...['woff', 'woff2'].map((kind) => fs.readFileSync(publishedFont('tiny5', kind))),
    Buffer.from(await unpackFont(fs.readFileSync(publishedFont('tiny5')))),
  ].map((content) => ({ name: 'font.fnt', files: { 'font.fnt': content, 'font.png': PAGE } })),
]

/** A few bytes are changed, most often in the header, or the end is lost. */
function damagedBytes(bytes, random) {
  if (random(8) === 0) return bytes.subarray(0, random(bytes.length))
  const copy = Buffer.from(bytes)
  for (let count = random(4); count > 0; count--)
    copy[random(random(2) ? Math.min(300, copy.length) : copy.length)] = random(256)
  return copy
}

/** One value is swapped for an odd one, or a stretch of the text is lost. */
function damaged(text, random) {
  if (typeof text !== 'string') return damagedBytes(text, random)
  const values = [...text.matchAll(/(?<=[:= ]"?)(-?[\d.]+|\[[^[\]{]*\]|true|false)|(?<=:)"[^"]*"/g)]
  const { index, 0: value } = values[random(values.length)]
  if (random(6) === 0) return text.slice(0, index) + text.slice(index + random(60))
  return text.slice(0, index) + ODD_VALUES[random(ODD_VALUES.length)] + text.slice(index + value.length)
}

test.each(SAMPLES)('$name %#', async ({ name, files }) => {
  const folder = await workspace(files)
  const random = seededRandom(files[name].length)
  const stage = new Stage({ columns: 20, rows: 8 })
  let failures = 0
  for (let run = 0; run < RUNS; run++) {
    await folder.write({ [name]: damaged(files[name], random) })
    try {
      if (name.endsWith('.fnt'))
        stage.text('VA a', 0, 0, { font: await convert(folder.path(name), { effort: 'fast', font: 'VAa' }) })
      else stage.draw(await convertLevel(folder.path(name)), -1, -1, { time: run })
      expect(stage.flush()).not.toMatch(/NaN|undefined/)
    } catch (error) {
      if (!(error instanceof TspriteError)) throw new Error(folder.read(name), { cause: error })
      failures++
    }
  }
  expect(failures).toBeGreaterThan(0)
  expect(failures).toBeLessThan(RUNS)
})
