// What an import gives is the same in every host. The files beside this one have what only one host does.
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { workspace } from '../support/files.js'
import { FONT_FILES } from '../support/fonts.js'
import { ase } from '../support/formats.js'
import { HOSTS } from '../support/hosts.js'
import { art } from '../support/images.js'
import { mapXml, tiledMap, tileLayer, TILES, TILESET, tilesetXml } from '../support/maps.js'
import { linkedProject } from '../support/playground.js'
import { BLUE, RED, stringOf, txtOf } from '../support/sprites.js'

const properties = [{ name: '__proto__', value: '</script>${x}`\u2028' }]
const MAP = tiledMap(1, 1, [tileLayer('a', 1, [2])], {
  tilesets: [{ firstgid: 1, source: 'set.tsx' }],
  properties,
})
const FILES = {
  ...FONT_FILES,
  'hero.png': RED,
  'my art/妖精 & co+.PNG': BLUE,
  'node_modules/pack/package.json': '{"name":"pack"}',
  'node_modules/pack/foe.png': BLUE,
  'run.ase': ase.file(4, 2, [
    [ase.layer(), ase.tags(['__proto__', 0, 0], ['</script>"', 0, 1]), ase.cel(0, RED)],
    [ase.cel(0, BLUE)],
  ]),
  'sheet.2x2.png': RED,
  'whole.4x2.png': RED,
  'my art/tsprite.json': JSON.stringify({ overrides: { 'bat.png': { flip: 'x', colors: 16, name: 'b' } } }),
  'my art/bat.png': RED,
  'other.js': "export { frames, deltas } from './run.ase?tsprite'",
  'none.png': art('.'),
  'empty.png': '',
  'tiles.png': TILES,
  'set.tsx': tilesetXml(TILESET),
  'a.tmx': mapXml(MAP),
  'b.json': JSON.stringify(MAP),
}

describe.each(Object.entries(HOSTS))('%s', (_, host) => {
  async function run(main, options = {}, warn = () => {}) {
    const folder = await linkedProject((await workspace()).root).write({ ...FILES, 'main.js': main })
    return host(folder, options, warn)
  }

  test('gives strings and assets, with defaults under presets under the query, and passes warnings on', async () => {
    const main = `
      import fs from 'node:fs'
      import first, { width } from './hero.png?tsprite&w=17&h=24'
      import last from './hero.png?w=17&h=24&tsprite'
      import ghost from './hero.png?preset=ghost&tsprite&flip=y'
      import glyphs from './hero.png?tsprite&mode=fg&pick=random&chars=%E2%96%91 %25\`$<"'
      import odd from './my art/妖精 & co+.PNG?tsprite'
      import packaged from 'pack/foe.png?tsprite'
      import file from './my art/妖精 & co+.PNG?as=txt&tsprite'
      import none from './none.png?tsprite'
      console.log(JSON.stringify({ first, width, last, ghost, glyphs, odd, packaged, none, text: fs.readFileSync(file, 'utf8') }))`
    const defaults = { flip: 'x', colors: 256 }
    const expected = (image, more) => stringOf(image, { ...defaults, ...more })
    const warnings = []
    const options = { defaults, presets: { ghost: { colors: 16, flip: 'xy' } } }
    expect(JSON.parse(await run(main, options, (message) => warnings.push(message)))).toEqual({
      first: await expected(RED, { w: 17, h: 24 }),
      width: 17,
      last: await expected(RED, { w: 17, h: 24 }),
      ghost: await expected(RED, { colors: 16, flip: 'y' }),
      glyphs: await expected(RED, { mode: 'fg', pick: 'random', chars: '░ %`$<"' }),
      odd: await expected(BLUE),
      packaged: await expected(BLUE),
      none: '',
      text: await txtOf(BLUE, defaults),
    })
    expect(warnings.join()).toContain('none.png: there is nothing to draw')
  })

  test('exports all of a sprite, of art, of a level and of a font, and their names stay text', async () => {
    const main = `
      import * as run from './run.ase?tsprite'
      import a, { layers } from './a.tmx?tsprite'
      import * as b from './b.json?preset=stage&tsprite'
      import * as font from './font.fnt?tsprite'
      import fox, * as all from './tiles.png?frame=2x2&tags=__proto__:3+1&as=stage&tsprite'
      import world from './b.json?as=stage&tsprite'
      import letters from './font.fnt?tsprite&as=stage'
      console.log(JSON.stringify({ ...run }))
      console.log(fox.name, fox.width, fox.packed === all.packed, JSON.stringify(fox.tags), world.width, letters.metrics.lineHeight)
      console.log(JSON.stringify([layers, a.properties, b.default.pixels, b.compiled.palettes, font.metrics.gap]))`
    const [sprite, ofArt, ofLevels] = (await run(main)).split('\n')
    const { warnings, ...converted } = await convert(FILES['run.ase'])
    expect([JSON.parse(sprite), warnings]).toEqual([{ ...converted, default: converted.sequence }, []])
    expect(Object.keys(JSON.parse(sprite).tags)).toEqual(['__proto__', '</script>"'])
    expect(ofArt).toBe(
      'tiles.png 2 true {"__proto__":{"from":1,"to":3,"direction":"forward","order":[3,1]}} 2 3',
    )
    expect(ofLevels).toBe(
      JSON.stringify([['a'], { ['__proto__']: properties[0].value }, { width: 2, height: 2 }, [[0, -1]], 1]),
    )
  })

  test('importers with and without a use for the deltas share one sprite', async () => {
    const main = `
      import { frames } from './run.ase?tsprite'
      import * as other from './other.js'
      console.log(frames === other.frames, other.deltas.length)`
    expect(await run(main)).toBe('true 2\n')
  })

  test('says what a folder would have read in a name or in tsprite.json, and gives the query', async () => {
    const main = `
      import { frames } from './sheet.2x2.png?tsprite&flip=y'
      import a from './sheet.2x2.png?frame=4x2&tsprite'
      import b from './whole.4x2.png?tsprite'
      import * as c from './my art/bat.png?as=stage&tsprite'
      import d from './my art/bat.png?tsprite&flip=y'
      import e from './my art/bat.png?tsprite&flip=y&colors=256'
      console.log(frames.length, [a, b, c, d, e].length)`
    const warnings = []
    expect(await run(main, {}, (message) => warnings.push(message))).toBe('1 5\n')
    expect(
      warnings
        .join('\n')
        .match(/[\w.]+\.png: [^\n]*/g)
        .sort(),
    ).toEqual([
      expect.stringMatching(/my art[/\\]tsprite.json has options .* \?colors=16&tsprite&flip=y\b/),
      expect.stringMatching(/my art[/\\]tsprite.json has options .* \?flip=x&as=stage&tsprite\b/),
      expect.stringMatching(/the frame size in its name.* \?frame=2x2&tsprite&flip=y\b/),
    ])
  })

  test.each([
    ['./hero.png?tsprite&url', /hero.png: url (works only in Vite|says where a file is)/],
    ['./hero.png?tsprite&treshold=5', 'hero.png: unknown option "treshold". Did you mean "threshold"?'],
    ['./hero.png?tsprite&preset=ghots', 'hero.png: unknown preset "ghots". Did you mean "ghost"?'],
    ['./hero.png?tsprite&key=#ff00ff', 'cut off at "#"'],
    ['./no.png?tsprite', 'no.png: cannot read it: there is no such file'],
    ['./empty.png?tsprite', 'empty.png: the file is empty'],
    ['./a.tmx?w=2&tsprite', 'a.tmx: a level takes only'],
  ])('refuses %s', (specifier, message) =>
    expect(run(`import a from '${specifier}'; console.log(a)`, { presets: { ghost: {} } })).rejects.toThrow(
      message,
    ),
  )
})
