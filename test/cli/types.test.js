import { join } from 'node:path'
import { expect, test } from 'vitest'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { ase } from '../support/formats.js'
import { art } from '../support/images.js'
import { mapXml, tiledMap, TILES } from '../support/maps.js'
import { linkedProject } from '../support/playground.js'

const TSC = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
const tagged = (name) => ase.file(1, 1, [[ase.layer(), ase.tags([name, 0, 0]), ase.cel(0, art('r'))]])
const OPTIONS = {
  strict: true,
  noEmit: true,
  module: 'nodenext',
  lib: ['es2023'],
  types: ['tsprite/client'],
  skipLibCheck: true,
}

test('levels and fonts are typed, and a misspelt tag does not compile', async () => {
  const folder = await linkedProject((await workspace()).root).write({
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }),
    'fox.aseprite': tagged('run'),
    'foe/fox.aseprite': tagged('bite'),
    'plain.png': art('r'),
    'tiles.png': TILES,
    'a.tmx': mapXml(tiledMap(1, 1, [])),
    'b.json': JSON.stringify(tiledMap(1, 1, [])),
    'c.ldtk': JSON.stringify({ defs: {}, levels: [{ identifier: 'Cave', pxWid: 1, pxHei: 1 }] }),
    'broken.png': 'no image',
    'game.ts': `
      import { duration, frameAt, measure, tileAt } from 'tsprite/runtime'
      import { play } from 'tsprite/terminal'
      import * as fox from './fox.aseprite?preset=stage&tsprite'
      import * as foe from './foe/fox.aseprite?preset=stage&tsprite'
      import * as plain from './plain.png?tsprite&w=2'
      import first, { objects } from './a.tmx?tsprite'
      import * as second from './b.json?tsprite'
      import cave from './c.ldtk?level=Cave&tsprite'
      import './broken.png?tsprite'
      import '@/gone.png?tsprite'

      await play(({ stage, time }) => {
        stage.draw(fox, plain.pixels.width, plain.pivots[0].y, { tag: time > 1 ? 'run' : undefined, time })
        stage.draw(plain, frameAt(plain.delays, time), duration(foe, 'bite'), { flip: time > 1 && 'x' })
        stage.draw(first, objects[0].x, cave.pixels.height, { time, layers: second.layers })
        stage.text(tileAt(second, 'ground', 0, 0)?.id ?? '', measure(plain, 'a').width, 0, { font: plain })
        // @ts-expect-error
        stage.draw(cave, 0, 0, { flip: 'x' })
        // @ts-expect-error
        stage.draw(fox, 0, 0, { tag: 'rnu' })
        // @ts-expect-error
        frameAt(foe, time, { tag: 'run' })
        // @ts-expect-error
        stage.touches(fox, 0, 0, foe, 0, 0, { tag: 'bite' })
      })`,
  })
  expect(await folder.tsprite('types')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^tsprite: warning: game.ts: the tags of .\/broken.png are not typed.*\n$/),
  })
  expect(await outputOf(folder.node(TSC))).toBe('')
})
