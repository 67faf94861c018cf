import level from './art/meadow.tmx?as=stage&tsprite'
import wizard from './art/wizard.aseprite?as=stage&tsprite'
import gem from './art/gem.png?frame=8x8&pivot=4,8&delay=140&as=stage&tsprite'
import slime from './art/slime.png?frame=16x14&pivot=8,14&delay=180&as=stage&tsprite'
import chest from './art/chest.png?pivot=8,14&as=stage&tsprite'
import font from './art/letters.fnt?as=stage&tsprite'
import { steer, stop } from './controls.js'
import { advance, isStanding, JUMP } from './movement.js'

export const view = { width: 240, height: 120 }
const SPRITES = { gem, slime, chest }
const start = level.objects.find(({ type }) => type === 'start')
let things, hero

/** Puts everything back where it starts. */
export function restart() {
  things = new Set(level.objects.filter(({ type }) => type in SPRITES))
  hero = { x: start.x, y: start.y, fall: 0, flip: false, gems: 0, hurtAt: -Infinity, wonAt: Infinity }
  stop()
}
restart()

function meet(thing, time) {
  if (thing.type === 'gem' && things.delete(thing)) hero.gems++
  if (thing.type === 'slime') Object.assign(hero, { hurtAt: time, fall: -JUMP })
  if (thing.type === 'chest') hero.wonAt = Math.min(hero.wonAt, time)
}

/** Moves the wizard, and gives the pose that shows him. */
function update(stage, keys, time, dt) {
  const { way, jumps } = steer(keys, time, isStanding(level, hero))
  if (way) hero.flip = way < 0 && 'x'
  if (jumps && isStanding(level, hero)) hero.fall = -JUMP
  const tag = !isStanding(level, hero) ? 'jump' : way ? 'run' : 'idle'
  const pose = { anchor: 'pivot', time, tag, flip: hero.flip }

  advance(level, hero, way, dt, () => {
    for (const thing of things) {
      const { type, x, y } = thing
      if (stage.touches(wizard, hero.x, hero.y, SPRITES[type], x, y, pose, { anchor: 'pivot', time }))
        meet(thing, time)
    }
  })
  if (hero.y > level.height + 14) {
    Object.assign(hero, { x: start.x, y: start.y, fall: 0, hurtAt: time })
    stop()
  }
  return { ...pose, tint: 'fff', amount: 1 - (time - hero.hurtAt) / 400 }
}

/** @param {import('tsprite/terminal').Frame} frame */
export function frame({ stage, keys, time, dt, quit }) {
  if (keys.pressed('q')) quit()
  if (keys.pressed('r')) restart()
  const pose = update(stage, keys, time, dt)

  stage.camera(hero.x, hero.y, level)
  stage.draw(level, 0, 0, { time })
  for (const { type, x, y } of things) stage.draw(SPRITES[type], x, y, { anchor: 'pivot', time })
  stage.draw(wizard, hero.x, hero.y, pose)

  // The game fades in at its start, and out once it is won.
  stage.camera()
  stage.fill(0, 0, stage.width, stage.height, '1a1c2c', Math.max(1 - time / 600, (time - hero.wonAt) / 1000))
  stage.draw(gem, 4, 4)
  stage.text(hero.gems, 15, 5, { font })
  const say = (words, y) => stage.text(words, stage.width / 2, y, { font, align: 'center', lineHeight: 12 })
  const controls = keys.knowsReleases ? 'ARROWS RUN   SPACE JUMPS' : 'ARROWS RUN   DOWN STOPS   SPACE JUMPS'
  if (time > hero.wonAt) say('YOU WIN!\nR PLAYS AGAIN   Q QUITS', 48)
  else if (time < 5000) say(`GEM HUNT\n${controls}\nR RESTARTS   Q QUITS`, 24)
}
