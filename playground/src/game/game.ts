// The game itself. It takes keys and time and returns text, so it runs on a page and in a terminal alike.
import { frameAt, place } from 'tsprite/runtime'
import type { Art } from './art.ts'

export const COLUMNS = 80
/** The field, and a line of text below it. */
export const ROWS = 23
export const TICK_MS = 45
const FIELD_ROWS = ROWS - 1
const GEM_COUNT = 3
/** A terminal does not report a key coming up, so each press walks on for a few steps. */
const STEPS_A_PRESS = 3

const DIRECTIONS: Record<string, [number, number] | undefined> = {
  a: [-2, 0],
  d: [2, 0],
  w: [0, -1],
  s: [0, 1],
}
const ARROWS: Record<string, string> = { A: 'w', B: 's', C: 'd', D: 'a' }

interface Point {
  x: number
  y: number
}

interface Box extends Point {
  width: number
  height: number
}

interface Shown extends Box {
  text: string
}

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
const isSame = (a: Shown, b: Shown): boolean => a.x === b.x && a.y === b.y && a.text === b.text

/** Once it has left one side altogether, it comes in from the other. */
const wrapped = (position: number, size: number, limit: number): number =>
  position < -size ? limit : position > limit ? -size : position

export class Game {
  private art: Art
  private readonly hint: string
  private hero: Point = { x: 16, y: 8 }
  private facing: 'left' | 'right' = 'right'
  private heading: [number, number] = [0, 0]
  private stepsLeft = 0
  private stepsTaken = 0
  private gems: Point[] = [
    { x: 42, y: 10 },
    { x: 34, y: 2 },
    { x: 22, y: 17 },
  ]
  private score = 0
  /** What is on the screen; undefined when all of it has to be drawn. */
  private shown: Shown[] | undefined
  private shownScore = 0

  constructor(art: Art, hint: string) {
    this.art = art
    this.hint = hint
  }

  /** After new art or a resize. */
  redraw(art = this.art): void {
    this.art = art
    this.shown = undefined
  }

  /** Takes what the terminal sends: arrow keys or WASD. */
  press(input: string): void {
    for (const [key, arrow] of input.matchAll(/\x1b[[O]([A-D])|./gs)) {
      const direction = DIRECTIONS[ARROWS[arrow] ?? key.toLowerCase()]
      if (!direction) continue
      this.heading = direction
      this.stepsLeft = STEPS_A_PRESS
      if (direction[0] !== 0) this.facing = direction[0] < 0 ? 'left' : 'right'
    }
  }

  /** Moves the game on, and returns what has to be written to the terminal. */
  tick(ms: number, columns: number, rows: number): string {
    if (this.stepsLeft > 0) this.step()
    const { gem, hero } = this.art
    const walk = hero[this.facing]
    // A gem glints, and then rests for a while.
    const glint = gem.delays.map((delay, frame) => (frame === 0 ? 8 * delay : delay))
    const pose = this.stepsLeft > 0 ? (this.stepsTaken >> 1) % walk.frames.length : 0
    const sprites: Shown[] = [
      ...this.gems.map((at, i) => ({ ...this.gemBox(at), text: gem.frames[frameAt(glint, ms + 500 * i)] })),
      { ...this.heroBox(), text: walk.frames[pose] },
    ]
    const status = !this.shown || this.score !== this.shownScore ? this.statusLine(columns, rows) : ''
    return (
      this.drawField(sprites, { columns: Math.min(columns, COLUMNS), rows: Math.min(rows, FIELD_ROWS) }) +
      status
    )
  }

  private heroBox(): Box {
    const { width, height } = this.art.hero.right
    return { ...this.hero, width, height }
  }

  private gemBox(at: Point): Box {
    return { ...at, width: this.art.gem.width, height: this.art.gem.height }
  }

  private step(): void {
    const { x, y, width, height } = this.heroBox()
    this.stepsLeft--
    this.stepsTaken++
    this.hero = {
      x: wrapped(x + this.heading[0], width, COLUMNS),
      y: wrapped(y + this.heading[1], height, FIELD_ROWS),
    }

    // The sprite's corners are empty, so only its middle picks things up.
    const reach = { x: this.hero.x + 3, y: this.hero.y + 2, width: width - 6, height: height - 3 }
    this.gems = this.gems.filter((at) => !overlap(reach, this.gemBox(at)))
    this.score += GEM_COUNT - this.gems.length
    while (this.gems.length < GEM_COUNT) this.gems.push(this.freePlace())
  }

  private freePlace(): Point {
    const { width, height } = this.art.gem
    const taken = [this.heroBox(), ...this.gems.map((at) => this.gemBox(at))]
    let at: Point
    let tries = 0
    do
      at = {
        x: Math.floor(Math.random() * (COLUMNS - width)),
        y: Math.floor(Math.random() * (FIELD_ROWS - height)),
      }
    while (taken.some((box) => overlap(box, this.gemBox(at))) && ++tries < 100)
    return at
  }

  private drawField(sprites: Shown[], screen: { columns: number; rows: number }): string {
    const { shown } = this
    const { frames, width, height } = this.art.tiles
    const across = COLUMNS / width
    const tiles = frames.map((text, i) => ({
      x: (i % across) * width,
      y: Math.floor(i / across) * height,
      width,
      height,
      text,
    }))
    const gone = shown?.filter((old) => !sprites.some((sprite) => isSame(old, sprite)))
    const drawn = tiles.filter((tile) => gone?.some((old) => overlap(old, tile)) ?? true)
    for (const sprite of sprites) {
      if (!shown?.some((old) => isSame(old, sprite)) || drawn.some((under) => overlap(under, sprite)))
        drawn.push(sprite)
    }
    this.shown = sprites
    return (shown ? '' : '\x1b[m\x1b[2J') + drawn.map(({ text, x, y }) => place(text, x, y, screen)).join('')
  }

  private statusLine(columns: number, rows: number): string {
    this.shownScore = this.score
    const score = `\x1b[1;38;5;211m Gems: ${String(this.score).padEnd(4)}`
    const hint = columns < COLUMNS ? '' : `\x1b[;2m${this.hint.padStart(COLUMNS - 12)}`
    return rows < ROWS ? '' : place(`${score}${hint}\x1b[m`, 0, FIELD_ROWS)
  }
}
