// The trial that every terminal gives.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CORPUS, corpusFiles, sheetFrames } from '../support/corpus.js'
import { REPOSITORY } from '../support/files.js'
import { art, decodeWithSharp, noise } from '../support/images.js'
import { demoOutput } from '../support/playground.js'
import { playScene } from '../support/scenes.js'
import { animationPages, clippedPage, rowsPage, stillPages } from './pages.js'
import { LARGE, Picture, SMALL } from './picture.js'

const MODES = ['bg', 'fg', 'half']
const artFile = (name) => join(REPOSITORY, 'playground/art', name)

/** Zeros in each place, black, colours that have an index, and long runs. */
const AWKWARD = art(
  'kkkkkkkkkkkk.rgb',
  'rrrrrrrrrmmmmmmm',
  'b.gggggggggw.kot',
  'wwwwwwwwwwwwwwww',
  '..otototo.bbbbbb',
)

/** What is wrong on each page that is. */
export async function faultsOn(judge, pages, size) {
  const pictures = await judge.show(pages, size)
  expect(pictures).toHaveLength(pages.length)
  return pages.flatMap(({ name, expected }, i) => {
    const fault = pictures[i].faultAgainst(expected)
    return fault ? `${name}: ${fault}` : []
  })
}

/** The pages that `make(subject, options, size)` gives for every pairing. */
async function crossed(subjects, optionSets, make, size) {
  const all = subjects.flatMap((subject) => optionSets.map((options) => make(subject, options, size)))
  return (await Promise.all(all)).flat()
}

async function ownSprites() {
  return [
    { name: 'hero', image: await decodeWithSharp(artFile('hero.png')) },
    { name: 'awkward', image: AWKWARD },
    { name: 'noise', image: noise(9, 7) },
  ]
}

/** What `npm run demo` prints, on a clear screen. */
async function demoPage() {
  const expected = new Picture(SMALL)
  const slime = (await sheetFrames(artFile('slime.16x14.png')))[0]
  const [hero, chest, potion] = await Promise.all(
    ['hero', 'chest', 'potion'].map((name) => decodeWithSharp(artFile(`${name}.png`))),
  )
  const floor = 1 + Math.ceil(hero.height / 2)
  let left = 2
  for (const image of [hero, slime, chest, potion]) {
    expected.draw(image, left, floor - Math.ceil(image.height / 2), { mode: 'half' })
    left += image.width + 2
  }
  // The labels below are text.
  const text = `\x1b[m\x1b[2J\x1b[H${await demoOutput()}\x1b[${floor + 1}H\x1b[2K`
  return { name: 'the demo', text, expected }
}

export function putOnTrial(judge) {
  const looks = (judge.dialects ?? ['portable']).flatMap((dialect) =>
    [...MODES.map((mode) => ({ mode })), { mode: 'bg', optimize: 'speed' }].map((look) =>
      dialect === 'portable' ? look : { ...look, dialect },
    ),
  )

  describe.skipIf(!judge.isAvailable)(judge.name, () => {
    test('draws the demo, and every mode: in place, animated, erased, clipped and as rows', async () => {
      const sprites = await ownSprites()
      const walk = { name: 'walk', frames: await sheetFrames(artFile('walk.12x14.png')) }
      const ends = looks.flatMap((look) => [look, { ...look, end: 'origin' }])
      const anyDialect = MODES.flatMap((mode) => [
        { mode },
        { mode, dialect: 'conhost' },
        { mode, block: true },
      ])
      const pages = [
        await demoPage(),
        ...(await crossed(sprites, ends, stillPages, SMALL)),
        ...(await crossed([walk], looks, animationPages, SMALL)),
        ...(await crossed(sprites, anyDialect, clippedPage, SMALL)),
        ...(await crossed(sprites, looks.slice(0, MODES.length), rowsPage, SMALL)),
      ]
      expect(await faultsOn(judge, pages, SMALL)).toEqual([])
    })

    test('plays scenes on a stage', async () => {
      const size = { columns: 60, rows: 20 }
      const dialects = ['basic', ...(judge.dialects ?? ['portable']), 'portable']
      const play = (seed) =>
        playScene(seed, size, { ...judge.quirks, dialect: dialects[seed % dialects.length] })
      const pages = (await Promise.all(Array.from({ length: 10 }, (_, seed) => play(seed + 1)))).flat()
      expect(await faultsOn(judge, pages, size)).toEqual([])
    })

    test('rejects a spoilt colour, a spoilt move and a wrong end', async () => {
      const [page] = await stillPages({ name: 'awkward', image: AWKWARD }, {}, SMALL)
      const spoilt = [
        ['colour', page.text.replaceAll('200;100;50', '200;101;50')],
        ['move', page.text.replaceAll('\x1b[48;2;200', '\x1b[B\x1b[48;2;200')],
        ['end', page.text.replaceAll('\x1b[m ', '\x1b[m\x1b[B ')],
      ].map(([name, text]) => ({ ...page, name, text }))
      const faults = await faultsOn(judge, [page, ...spoilt], SMALL)
      expect(faults.map((fault) => fault.split(':')[0])).toEqual(['colour', 'move', 'end'])
    })

    test.skipIf(!CORPUS)('draws the corpus in every mode', { timeout: 900_000 }, async () => {
      const files = corpusFiles('sprites')
      const sprites = await Promise.all(
        files.map(async ({ name, path }) => ({ name, image: await decodeWithSharp(path) })),
      )
      const isSmall = ({ image }) => image.width < 26 && image.height < 24
      const faults = [
        ...(await faultsOn(judge, await crossed(sprites.filter(isSmall), looks, stillPages, SMALL), SMALL)),
        ...(await faultsOn(
          judge,
          await crossed(
            sprites.filter((each) => !isSmall(each)),
            looks,
            stillPages,
            LARGE,
          ),
          LARGE,
        )),
      ]
      expect(faults).toEqual([])
    })
  })
}
