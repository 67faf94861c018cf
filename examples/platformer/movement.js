// Distances are in pixels, and times in milliseconds. A position is where the feet are.
import { tileAt } from 'tsprite/runtime'

const [SPEED, GRAVITY, TILE] = [0.07, 0.00045, 8]
export const JUMP = 0.17
/** A frame may last 250 ms. It is cut into moves no longer than this, so that none can pass into or through a tile. */
const LONGEST_MOVE = 8

const isWall = (level, x, y) => x < 0 || x >= level.width || tileAt(level, 'ground', x, y)
const isBlocked = (level, x, y) =>
  [-3, 3].some((dx) => [-12, -6, -0.01].some((dy) => isWall(level, x + dx, y + dy)))

export const isStanding = (level, { x, y, fall }) => fall >= 0 && isBlocked(level, x, y + 1)

function move(level, hero, way, dt) {
  if (!isBlocked(level, hero.x + way * SPEED * dt, hero.y)) hero.x += way * SPEED * dt

  // With the mean of the speeds before and after, a jump is as high at any frame rate.
  const fall = Math.min(JUMP, hero.fall + GRAVITY * dt)
  const y = hero.y + ((hero.fall + fall) / 2) * dt
  if (!isBlocked(level, hero.x, y)) Object.assign(hero, { y, fall })
  else Object.assign(hero, { y: y > hero.y ? Math.floor(y / TILE) * TILE : hero.y, fall: 0 })
}

/** Runs and falls for `dt`. It calls `look` after each move, so that nothing on the way is missed. */
export function advance(level, hero, way, dt, look) {
  for (let left = dt; left > 0; left -= LONGEST_MOVE) {
    move(level, hero, way, Math.min(left, LONGEST_MOVE))
    look()
  }
}
