/** A game that uses what Node cannot run by taking the types away. It prints a line, and then fails on line 12. */
export const TYPESCRIPT_GAME = {
  'game.ts': `import { count, Shape } from './util.js'
    import five from './lib'
    import data from './data.json'
    import old from './old.cjs'
    import { width } from './hero.png?tsprite'
    enum Mode { Title, Play }
    interface Unused {
      shape: Shape
    }
    class Foe { constructor(public x: number) {} }
    console.log('OK', count, five, data.six, old.seven, width, Mode.Play, new Foe(8).x)
    throw new Error('on purpose')`,
  'util.ts': "export { count } from './count'; export interface Shape {}",
  'count.ts': 'export const count: number = 4',
  'lib/index.ts': 'export default 5 as number',
  'data.json': '{ "six": 6 }',
  'old.cts': "enum Seven { Is = 7 }; require('node:fs'); exports.seven = Seven.Is",
}

/** What it prints, with a sprite one cell wide. */
export const TYPESCRIPT_OUTPUT = /OK 4 5 6 7 1 1 8\n[^]*game\.ts:12:11[^]*The game has failed/
