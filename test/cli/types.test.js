import { join } from 'node:path'
import { expect, test } from 'vitest'
import { outputOf, REPOSITORY, workspace } from '../support/files.js'
import { FONT_FILES } from '../support/fonts.js'
import { ase } from '../support/formats.js'
import { art } from '../support/images.js'
import { mapXml, tiledMap, tileLayer, TILES } from '../support/maps.js'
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

test('art is typed by tsprite/client alone, and its tags by the command', async () => {
  const folder = await linkedProject((await workspace()).root).write({
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }),
    ...FONT_FILES,
    'fox.png': art('rg'),
    'tiles.png': TILES,
    'a.tmx': mapXml(tiledMap(1, 1, [])),
    'game.ts': `
      import { duration, measure, tileAt } from 'tsprite/runtime'
      import { play } from 'tsprite/terminal'
      import fox, { width } from './fox.png?frame=1x1&tags=run:0-1&as=stage&tsprite'
      import font from './font.fnt?as=stage&tsprite'
      import world, { objects } from './a.tmx?layers=none&as=stage&tsprite'

      await play(({ stage, time }) => {
        const view = stage.camera(objects[0].x, fox.pivots[0].y, world)
        stage.draw(world, 0, 0, { time, layers: world.layers })
        stage.draw(fox, view.x, width, { tag: 'run', angle: duration(fox, 'run'), scale: 2, size: world })
        stage.camera()
        stage.text(tileAt(world, 'a', 0, 0)?.id ?? '', measure(font, 'a', { wrap: 9 }).width, 0, { font, wrap: 9 })
        stage.touches(fox, 0, 0, fox, 0, 0, { tag: 'rnu' })
      })`,
  })
  expect(await outputOf(folder.node(TSC))).toBe('')

  await folder.write({
    'tsprite.config.js': "export default { presets: { art: { as: 'stage' } } }",
    'other.ts': `
      import first from './tiles.png?as=stage&w=2&tsprite'
      import second from './tiles.png?tsprite&preset=art'
      import text from './tiles.png?tsprite'
      export const all: [number, number, string] = [first.width, second.height, text]`,
  })
  await outputOf(folder.tsprite('types'))
  expect((await folder.node(TSC)).stdout).toMatch(
    /^game\.ts.*'"rnu"' is not assignable to type '"run"[^\n]*\n$/,
  )
})

test("a level's layer names are checked where they are literals, and levels stay alike", async () => {
  const layers = [tileLayer('ground', 1, [1]), tileLayer('sky', 1, [1])]
  const folder = await linkedProject((await workspace()).root).write({
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, types: [] } }),
    'tiles.png': TILES,
    'a.tmx': mapXml(tiledMap(1, 1, layers)),
    'b.tmx': mapXml(tiledMap(1, 1, [tileLayer('cave', 1, [1]), layers[1]])),
    'fox.aseprite': tagged('run'),
    'game.ts': `
      import { type Level, tileAt } from 'tsprite/runtime'
      import type { Stage } from 'tsprite/stage'
      import a from './a.tmx?tsprite'
      import * as sky from './a.tmx?layers=sky&as=stage&tsprite'
      import b from './b.tmx?tsprite'
      import fox from './fox.aseprite?as=stage&tsprite'
      declare const stage: Stage, name: string, plain: Level

      let current = a
      current = b
      current = plain
      const all: Level[] = [a, b, current]
      void [tileAt(a, 'ground', 0, 0), tileAt(a, name, 0, 0), tileAt(plain, 'any', 0, 0), tileAt(all[0], 'any', 0, 0)]
      void [tileAt([a, b][0], 'sky', 0, 0), tileAt(a, \`layer\${name}\`, 0, 0), a.layers.includes(name)]
      void (<Map extends Level, Name extends string>(map: Map, layer: Name) => [tileAt(map, 'any', 0, 0), tileAt(a, layer, 0, 0)])
      for (const layers of [a.layers, name, [name, 'x'], undefined]) stage.draw(a, 0, 0, { layers })
      stage.draw(a, 0, 0, { layers: ['sky', 'ground'] })
      stage.draw(sky, 0, 0, { layers: 'sky' })

      tileAt(a, 'grond', 0, 0)
      tileAt(sky, 'ground', 0, 0)
      stage.draw(a, 0, 0, { layers: 'cave' })
      stage.draw(a, 0, 0, { layers: ['sky', 'skye'] })
      stage.draw(fox, 0, 0, { tag: 'rnu' })
      stage.draw(fox, 0, 0, { flipX: true })`,
  })
  await outputOf(folder.tsprite('types'))
  const errors = (await folder.node(TSC)).stdout.split(/^(?=\S)/m)
  // TypeScript 7 gives only the last reason.
  const lastReasons = errors.map((error) => error.split(/Overload \d/).at(-1))
  expect(lastReasons).toEqual(
    ['"grond"', '"ground"', '"cave"', '"skye"', '"rnu"', 'flipX'].map((name) =>
      expect.stringContaining(name),
    ),
  )
})

test("a key's misspelt name does not compile, but any string does", async () => {
  const folder = await linkedProject((await workspace()).root).write({
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }),
    'game.ts': `
      import { type Keys, play } from 'tsprite/terminal'
      declare const anyName: string, either: 'a' | 'left'
      const isAnyHeld = (keys: Keys, ...names: string[]) => names.some(keys.held)

      await play(({ keys, mouse }) => {
        void [keys.held(anyName), keys.held(either), keys.pressed('é'), keys.repeated('f12'), keys.held('shift'), keys.held('1')]
        void [(['w', 'up'] as const).filter(keys.held), isAnyHeld(keys), mouse.held('left'), keys.typed.length]
        // @ts-expect-error
        keys.pressed('esc')
        // @ts-expect-error
        keys.held('Q')
        // @ts-expect-error
        keys.repeated(mouse.x > 0 ? 'up' : 'ArrowUp')
        // @ts-expect-error
        mouse.pressed('primary')
      }, { mouse: true, tap: 120 })`,
  })
  expect(await outputOf(folder.node(TSC))).toBe('')
})

test("a game's own names, poses and objects compile, and so does a level that 0.3 declared", async () => {
  const folder = await linkedProject((await workspace()).root).write({
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }),
    'old.d.ts': `declare module '*&tsprite-0.3' {
      const level: import('tsprite/runtime').Level
      export const pixels: typeof level.pixels, layers: typeof level.layers, compiled: typeof level.compiled
    }`,
    'game.ts': `
      import { type Level, tileAt } from 'tsprite/runtime'
      import { type Stage, touches } from 'tsprite/stage'
      import type { KeyName, Keys } from 'tsprite/terminal'
      import * as older from './a.ldtk?level=One&tsprite-0.3'
      declare const keys: Keys, stage: Stage, level: Level, n: number

      void [keys.pressed(\`\${n}\`), keys.pressed(\`f\${n}\`), keys.held('a' as Lowercase<string>)]
      void (<Name extends string>(name: Name) => keys.held(name))
      void (<Name extends 'a' | 'left'>(name: Name) => keys.held(name))
      void (<Name extends string>(name: KeyName<Name>) => keys.held(name))
      void (<Map extends object>(name: keyof Map & string) => keys.held(name))

      const rock = { frame: 0, size: 3, scale: { x: 1 }, angle: 'north' }
      stage.draw('', 0, 0, rock)
      void [stage.touches('', 0, 0, '', 0, 0, rock, rock), touches('', 0, 0, '', 0, 0, rock, rock)]
      // @ts-expect-error
      stage.draw('', 0, 0, { size: 3 })

      level.objects.push({ id: 9, name: '', type: '', layer: '', x: 0, y: 0, width: 8, height: 8, properties: {} })
      level.objects = level.objects.filter(({ shape }) => shape.length > 0)
      stage.draw(older, 0, 0, { time: 1 })
      void [stage.camera(0, 0, older), tileAt(older, 'ground', 0, 0)]`,
  })
  expect(await outputOf(folder.node(TSC))).toBe('')
})
