// The game itself. It takes keys and time and draws on a stage, so it runs on a page and in a terminal alike.
import { frameAt } from 'tsprite/runtime'
import { type Pose, type Stage, touches } from 'tsprite/stage'
import type { Art } from './art.ts'

export const TICK_MS = 40
/** A terminal does not report a key coming up, so each press walks on for a few steps. */
const STEPS_A_PRESS = 6
/** The share of the screen, on each side, in which the camera follows. */
const MARGIN = 0.3

/** A step is one pixel: a column, or half a row. */
const DIRECTIONS: Record<string, [number, number] | undefined> = {
  a: [-1, 0],
  d: [1, 0],
  w: [0, -0.5],
  s: [0, 0.5],
}
const ARROWS: Record<string, string> = { A: 'w', B: 's', C: 'd', D: 'a' }

interface Thing extends Pose {
  kind: keyof Art
  x: number
  y: number
}

const things = (kind: keyof Art, ...places: [number, number][]): Thing[] =>
  places.map(([x, y]) => ({ kind, x, y }))
const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value))

export class Game {
  art: Art
  private readonly hint: string
  private readonly hero: Thing = { kind: 'hero', x: 16, y: 8 }
  private readonly gems = things(
    'gem',
    [42, 10],
    [70, 14],
    [110, 26],
    [20, 40],
    [170, 8],
    [120, 50],
    [215, 36],
  )
  private readonly slimes = things('slime', [60, 20], [100, 38], [190, 28])
  private readonly ghost: Thing = { kind: 'ghost', x: 130, y: 6 }
  // prettier-ignore
  private readonly scenery = [
    ...things('tree', [-6, -2], [28, -3], [52, 0], [84, 2], [98, 6], [146, 1], [222, 8], [4, 32], [78, 42], [92, 50],
      [112, 30], [166, 38], [226, 50], [18, 54]),
    ...things('chest', [124, 56]),
  ]
  private readonly camera = { x: 0, y: 0 }
  private heading = [0, 0]
  private stepsLeft = 0
  private stepsTaken = 0
  private score = 0

  constructor(art: Art, hint: string) {
    this.art = art
    this.hint = hint
  }

  /** Takes what the terminal sends: arrow keys or WASD. */
  press(input: string): void {
    for (const [key, arrow] of input.matchAll(/\x1b[[O]([A-D])|./gs)) {
      const direction = DIRECTIONS[ARROWS[arrow] ?? key.toLowerCase()]
      if (!direction) continue
      this.heading = direction
      this.stepsLeft = STEPS_A_PRESS
      if (direction[0] !== 0) this.hero.flip = direction[0] < 0 && 'x'
    }
  }

  /** Moves the game on, and returns what has to be written to the terminal. */
  tick(ms: number, stage: Stage): string {
    this.walk()
    this.animate(ms)
    this.follow(stage)

    const { art, camera } = this
    const feet = (thing: Thing): number => thing.y + art[thing.kind].height
    const standing = [...this.scenery, ...this.gems, ...this.slimes, this.hero].sort(
      (a, b) => feet(a) - feet(b),
    )
    stage.draw(art.world, -camera.x, -camera.y)
    for (const thing of [...standing, this.ghost])
      stage.draw(art[thing.kind], thing.x - camera.x, thing.y - camera.y, thing)
    stage.text(` Gems: ${this.score}   ${this.hint}`.padEnd(stage.columns), 0, stage.rows - 1, {
      fg: 'ffcd45',
      bg: '1a1c2c',
    })
    return stage.flush()
  }

  private walk(): void {
    const { hero, art } = this
    hero.frame = this.stepsLeft > 0 ? this.stepsTaken++ >> 2 : 0
    if (this.stepsLeft === 0) return
    this.stepsLeft--
    hero.x = within(hero.x + this.heading[0], 0, art.world.width - art.hero.width)
    hero.y = within(hero.y + this.heading[1], 0, art.world.height - art.hero.height)
    for (const gem of this.gems.filter(({ x, y }) =>
      touches(art.hero, hero.x, hero.y, art.gem, x, y, hero),
    )) {
      this.score++
      gem.x = Math.floor(Math.random() * (art.world.width - art.gem.width))
      gem.y = Math.floor(Math.random() * (art.world.height - art.gem.height))
    }
  }

  private animate(ms: number): void {
    // A gem glints, and then rests for a while.
    const glint = this.art.gem.delays.map((delay, frame) => (frame === 0 ? 8 * delay : delay))
    this.gems.forEach((gem, i) => (gem.frame = frameAt(glint, ms + 500 * i)))
    this.slimes.forEach((slime, i) => {
      const isGoingLeft = Math.floor(ms / 4000 + i) % 2 === 1
      slime.frame = frameAt(this.art.slime.delays, ms + 200 * i)
      slime.flip = isGoingLeft && 'x'
      slime.x += isGoingLeft ? -0.25 : 0.25
    })
    Object.assign(this.ghost, { x: 120 + 40 * Math.sin(ms / 2500), y: 10 + 2 * Math.sin(ms / 500) })
  }

  /** The camera keeps to whole cells, so the stage can shift the picture instead of painting it again. */
  private follow({ columns, rows }: Stage): void {
    const { hero, camera, art } = this
    const along = (now: number, middle: number, view: number, world: number): number =>
      Math.round(within(within(now, middle - (1 - MARGIN) * view, middle - MARGIN * view), 0, world - view))
    camera.x = along(camera.x, hero.x + art.hero.width / 2, columns, art.world.width)
    // The last row is the status line.
    camera.y = along(camera.y, hero.y + art.hero.height / 2, rows - 1, art.world.height)
  }
}
