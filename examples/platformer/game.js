import { tileAt } from 'tsprite/runtime'
import level from './art/meadow.tmx?as=stage&tsprite'
import wizard from './art/wizard.aseprite?as=stage&tsprite'
import gem from './art/gem.png?frame=8x8&pivot=4,8&delay=140&as=stage&tsprite'
import slime from './art/slime.png?frame=16x14&pivot=8,14&delay=180&as=stage&tsprite'
import chest from './art/chest.png?pivot=8,14&as=stage&tsprite'
import font from './art/letters.fnt?as=stage&tsprite'

export const view = { width: 240, height: 120 }
// Distances are in pixels, and times in milliseconds. A position is where the feet are.
const [SPEED, JUMP, GRAVITY] = [0.07, 0.17, 0.00045]
const SPRITES = { gem, slime, chest }
const start = level.objects.find(({ type }) => type === 'start')
let things, hero

/** Puts everything back where it starts. */
export function restart() {
  things = new Set(level.objects.filter(({ type }) => type in SPRITES))
  hero = { x: start.x, y: start.y, fall: 0, flip: false, gems: 0, hurtAt: -Infinity, wonAt: Infinity }
}
restart()

const isWall = (x, y) => x < 0 || x >= level.width || tileAt(level, 'ground', x, y)
const isBlocked = (x, y) => [-3, 3].some((dx) => [-12, -6, -0.01].some((dy) => isWall(x + dx, y + dy)))

/** Runs and jumps, and gives the tag that shows it. */
function move(keys, dt) {
  const way = Number(keys.held('right')) - Number(keys.held('left'))
  if (way) hero.flip = way < 0 && 'x'
  if (!isBlocked(hero.x + way * SPEED * dt, hero.y)) hero.x += way * SPEED * dt

  const isStanding = isBlocked(hero.x, hero.y + 1)
  if (isStanding && (keys.pressed('space') || keys.pressed('up'))) hero.fall = -JUMP
  hero.fall = Math.min(JUMP, hero.fall + GRAVITY * dt)
  const nextY = hero.y + hero.fall * dt
  if (!isBlocked(hero.x, nextY)) hero.y = nextY
  else [hero.y, hero.fall] = [hero.fall > 0 ? Math.floor(nextY / 8) * 8 : hero.y, 0]
  return !isStanding ? 'jump' : way ? 'run' : 'idle'
}

function meet(thing, time) {
  if (thing.type === 'gem' && things.delete(thing)) hero.gems++
  if (thing.type === 'slime') Object.assign(hero, { hurtAt: time, fall: -JUMP })
  if (thing.type === 'chest') hero.wonAt = Math.min(hero.wonAt, time)
}

/** @param {import('tsprite/terminal').Frame} frame */
export function frame({ stage, keys, time, dt, quit }) {
  if (keys.pressed('q')) quit()
  if (keys.pressed('r')) restart()
  const tag = move(keys, Math.min(dt, 50))
  if (hero.y > level.height + 14) Object.assign(hero, { x: start.x, y: start.y, hurtAt: time })

  stage.camera(hero.x, hero.y, level)
  stage.draw(level, 0, 0, { time })

  const pose = { anchor: 'pivot', time }
  const heroPose = { ...pose, tag, flip: hero.flip, tint: 'fff', amount: 1 - (time - hero.hurtAt) / 400 }
  for (const thing of things) {
    const sprite = SPRITES[thing.type]
    stage.draw(sprite, thing.x, thing.y, pose)
    if (stage.touches(wizard, hero.x, hero.y, sprite, thing.x, thing.y, heroPose, pose)) meet(thing, time)
  }
  stage.draw(wizard, hero.x, hero.y, heroPose)

  // The game fades in at its start, and out once it is won.
  stage.camera()
  stage.fill(0, 0, stage.width, stage.height, '1a1c2c', Math.max(1 - time / 600, (time - hero.wonAt) / 1000))
  stage.draw(gem, 4, 4)
  stage.text(hero.gems, 15, 5, { font })
  if (time < 3000) stage.text('GEM HUNT', stage.width / 2, 24, { font, align: 'center' })
  if (time > hero.wonAt) stage.text('YOU WIN!', stage.width / 2, stage.height / 2, { font, align: 'center' })
  if (time < 3000) stage.text('ARROWS RUN   SPACE JUMPS   R RESTARTS   Q QUITS', 12, 108, { font })
}
