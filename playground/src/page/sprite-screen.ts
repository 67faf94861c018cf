// A card's terminal, which draws a sprite and plays it.
import type { Terminal } from '@xterm/xterm'
import type { Sprite } from 'tsprite'
import { frameAt } from 'tsprite/runtime'
import { keepFitted, openTerminal } from './terminal.ts'

const FONT_SIZE = 12
/** With letters of that size. */
const CELL = { width: 7, height: 14 }
/** In the screen's pixels. WebGL cuts off a canvas that is much larger, so a large sprite gets smaller letters. */
const LARGEST_CANVAS = 2400
const SMALLEST_FONT = 2
const HOME = '\x1b[H'
const RESET = '\x1bc\x1b[?25l'

export class SpriteScreen {
  readonly terminal: Terminal
  #sprite: Sprite | undefined
  #frame = 0
  #isSixel = false
  /** How many writes the terminal has yet to draw. It throws if they pile up. */
  #waiting = 0

  constructor(element: HTMLElement, onFit: (isShrunk: boolean) => void) {
    // It takes no input, and would keep the Tab key for itself.
    element.inert = true
    this.terminal = openTerminal(element, { fontSize: FONT_SIZE, disableStdin: true })
    keepFitted(element, this.terminal, onFit)
  }

  draw(sprite: Sprite, isSixel: boolean): void {
    const { width, height, pixels } = sprite
    const [columns, rows] = isSixel
      ? [Math.ceil(pixels.width / CELL.width), Math.ceil(pixels.height / CELL.height) + 1]
      : [width, height]
    const longestSide = devicePixelRatio * Math.max(columns * CELL.width, rows * CELL.height)
    const fitting = Math.floor((FONT_SIZE * LARGEST_CANVAS) / longestSide)
    this.#isSixel = isSixel
    this.#sprite = sprite
    this.#frame = 0
    // A resize would wrap and scroll what is on the screen, so it waits its turn behind the reset.
    this.terminal.write(RESET, () => {
      this.terminal.options.fontSize = isSixel
        ? FONT_SIZE
        : Math.max(SMALLEST_FONT, Math.min(FONT_SIZE, fitting))
      this.terminal.resize(columns, rows)
    })
    this.#write(sprite.sequence)
  }

  /** Plays an animation by its deltas. A terminal that cannot keep up misses frames. */
  animate(ms: number): void {
    if (!this.#sprite || this.#waiting > 0) return
    const { frames, deltas, delays } = this.#sprite
    const wanted = frameAt(delays, ms)
    if (wanted === this.#frame) return
    // A sixel's eraser counts Conhost's cells, which are larger than these.
    const isNext = wanted === (this.#frame + 1) % frames.length && !this.#isSixel
    this.#write(HOME + (isNext ? deltas[wanted] : `\x1b[2J${frames[wanted]}`))
    this.#frame = wanted
  }

  #write(text: string): void {
    this.#waiting++
    this.terminal.write(text, () => this.#waiting--)
  }
}
