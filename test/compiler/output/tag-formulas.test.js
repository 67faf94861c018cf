import { expect, test } from 'vitest'
import { frameAt } from 'tsprite/runtime'
import { tagFormula } from '../../../modules/src/compiler/output/tag-formulas.js'
import { compute } from '../../support/arithmetic.js'
import { seededRandom } from '../../support/images.js'

test("a tag's formula gives the frame that the runtime would show", () => {
  const random = seededRandom(1)
  for (let run = 0; run < 200; run++) {
    const delays = Array.from({ length: 8 }, () => (run % 2 ? 100 : 10 + 10 * random(5)))
    const from = random(8)
    const tag = {
      from,
      to: from + random(8 - from),
      direction: ['forward', 'reverse', 'pingpong', 'pingpong-reverse'][random(4)],
    }
    if (random(3) === 0) tag.repeat = 1 + random(3)
    if (random(5) === 0)
      Object.assign(tag, { direction: 'forward', order: [from, random(8), random(8), random(8)] })
    const line = `set /a "frame=${tagFormula(tag, delays).replaceAll('#', 'now-5')}"`
    const moments = Array.from({ length: 40 }, () => 5 * random(run % 2 ? 600 : 120))
    expect([tag, moments.map((ms) => compute(line, { now: ms + 5 }).frame)]).toEqual([
      tag,
      moments.map((ms) => frameAt({ delays, tags: { tag } }, ms, { tag: 'tag' })),
    ])
  }
})
