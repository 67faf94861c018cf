// The parts of the platformer that people copy: its movement and its controls.
import { convert } from 'tsprite'
import { tileAt } from 'tsprite/runtime'
import { beforeEach, expect, test } from 'vitest'
import { steer, stop } from '../../examples/platformer/controls.js'
import { advance, isStanding, JUMP } from '../../examples/platformer/movement.js'
import { Keyboard } from '../../modules/src/runtime/input/keyboard.js'
import { REPOSITORY } from '../support/files.js'
import { seededRandom } from '../support/images.js'

const level = await convert(`${REPOSITORY}/examples/platformer/art/meadow.tmx`, { as: 'stage' })
const atStart = () => ({ x: 36, y: 96, fall: 0 })

beforeEach(stop)

test('with frames of 1 to 250 ms, the wizard is never inside the ground', () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = seededRandom(seed)
    let hero = { x: 10 + random(890), y: 20, fall: 0 }
    for (let frame = 0; frame < 150; frame++) {
      if (random(3) === 0 && isStanding(level, hero)) hero.fall = -JUMP
      advance(level, hero, [1, 1, 0, -1][random(4)], 1 + random(250), () => {})
      if (hero.y > level.height) hero = atStart()
      for (const [dx, dy] of [
        [-3, -0.02],
        [3, -0.02],
        [-3, -12],
        [3, -12],
      ])
        expect(tileAt(level, 'ground', hero.x + dx, hero.y + dy), `seed ${seed}`).toBeFalsy()
    }
  }
})

test.each([1, 7, 16.7, 33.3, 48, 125, 250])('a jump is as high and as long with frames of %d ms', (dt) => {
  const hero = { ...atStart(), fall: -JUMP }
  let [highest, landedAt] = [hero.y, undefined]
  for (let time = 0; time < 1000; time += dt) {
    advance(level, hero, 1, dt, () => {
      highest = Math.min(highest, hero.y)
      if (hero.y === 96) landedAt ??= hero.x
    })
  }
  expect(96 - highest).toBeCloseTo(32.1, 0)
  expect(Math.abs(landedAt - 36 - 53)).toBeLessThan(1)
})

/** How far the wizard has run at each of `times`, on a terminal that tells only of `strikes`, which are [time, key]. */
function runsBy(strikes, times) {
  let time = 0
  const keyboard = new Keyboard(() => time)
  const hero = { x: 4, y: 96, fall: 0 }
  const reached = []
  for (; time <= times.at(-1); time += 10) {
    for (const [at, name] of strikes) if (at === time) keyboard.strike(name)
    if (time % 30 !== 0) continue
    if (times.includes(time)) reached.push(Math.round(hero.x - 4))
    const { way, jumps } = steer(keyboard.take(false), time, isStanding(level, hero))
    if (jumps && isStanding(level, hero)) hero.fall = -JUMP
    advance(level, hero, way, 30, () => {})
  }
  return reached
}
/** As a keyboard sends a key that is held from 0 until a time. */
const holding = (name, until) =>
  [0, ...Array.from({ length: (until - 300) / 30 }, (_, i) => 300 + 30 * i)].map((at) => [at, name])

test('where releases are guessed, a tap is a step of about one tile', () => {
  expect(runsBy([[0, 'right']], [1500])).toEqual([11])
})

test('a held arrow runs, and stops soon after it is let go', () => {
  const [atRelease, later] = runsBy(holding('right', 900), [900, 1800])
  expect(atRelease).toBeGreaterThan(45)
  expect(later - atRelease).toBeLessThanOrEqual(9)
})

test('a run goes on through a jump and after it, until Down', () => {
  const strikes = [...holding('right', 390), [390, 'space'], [1560, 'down']]
  const [landed, running, stopped] = runsBy(strikes, [1260, 1560, 2100])
  expect([running - landed, stopped - running]).toEqual([21, 0])
})

test('a jump that follows a tap goes that way, and ends where it lands', () => {
  const [landed, later] = runsBy(
    [
      [0, 'right'],
      [300, 'space'],
    ],
    [1200, 1800],
  )
  expect([landed > 55, later]).toEqual([true, landed])
})
