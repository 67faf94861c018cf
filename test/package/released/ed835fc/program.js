// A program written against ed835fc. It must not be changed to suit a later release.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { convert, convertLevel } from 'tsprite'
import { duration, frameAt, measure, tileAt } from 'tsprite/runtime'
import { Stage, touches } from 'tsprite/stage'

fs.writeFileSync(
  'entry.js',
  `import first, * as run from './art/run.4x3.png?frame=4x3&pivot=1,2&preset=stage&tsprite'
  import * as font from './art/run.4x3.png?frame=4x3&font=ab&preset=stage&tsprite'
  import level from './art/map.tmj?tsprite'
  console.log(JSON.stringify({ first, run, font, level }))`,
)
const args = ['--no-deprecation', '--import', 'tsprite/register', 'entry.js']
const { first, run, font, level } = JSON.parse(execFileSync(process.execPath, args, { stdio: 'pipe' }))
// ed835fc wrote this one.
const stored = JSON.parse(fs.readFileSync('level.json', 'utf8'))
const levels = [stored, level, await convertLevel('art/map.tmj')]
const lettered = await convert('art/hero.png', { mode: 'fg', chars: '#' })

const scenes = levels.map((each, tick) => {
  const stage = new Stage({ columns: 16, rows: 6 }, { units: 'pixels' })
  stage.fill(0, 0, 9, stage.height, each.background)
  stage.draw(each, -tick, 1, { time: 150 * tick })
  stage.draw(each, 10, 0, { layers: 'mist' })
  stage.draw(run, 5, 8, { time: 100 * tick, anchor: 'pivot', flip: 'x', tint: 'fff', amount: 0.25 })
  stage.draw(first, 0, 9, { opacity: 0.5 })
  stage.draw(lettered, 12, 7)
  stage.text('ba', 16, 4, { font, align: 'right', fg: tick ? '0ff' : undefined })
  stage.text('hi', 2, 2, { fg: 'fc4' })
  stage.fill(3, 0, 10, 9, '000', 0.25)
  return stage.flush()
})

const drawings = [first, run.sequence, ...run.frames, ...font.frames, ...scenes]
const facts = [
  Object.keys(run),
  [run.width, run.height, run.pixels, run.pivots, duration(run), frameAt(run, 120), measure(font, 'ab\nb')],
  levels.map((each) => [
    each.pixels,
    each.objects,
    [1, 5, 99].map((x) => tileAt(each, 'ground', x, 4) ?? null),
  ]),
  [0, 1, 1.5].map((y) => touches(run, 0, 0, run, 1, y, { frame: 1 }, { flip: 'y' })),
]
console.log(JSON.stringify({ drawings, facts }))
