import {
  isTrueColor,
  OWN_BACKGROUND,
  OWN_FOREGROUND,
  OWN_PALETTE,
  type Pixel,
  trueColorOf,
} from '../../../shared/art/pixel.js'
import { blue, green, red } from '../../../shared/color/color.js'
import { EXACT_INDEX } from '../../../shared/color/palettes.js'
import { type Abilities, SPACE } from '../../../shared/dialects.js'
import type { Point } from '../../../shared/shapes.js'
import { TextBuffer } from '../../../shared/text-buffer.js'
import { type Cluster, styleText } from '../../text/marks.js'

const [ESC, BACKSPACE, BRACKET, SEMICOLON, SGR, MOVE] = [...'\x1b\b[;mH'].map((each) => each.charCodeAt(0))
const [FOREGROUND, BACKGROUND] = [30, 40]
/** Two true colours in one SGR, and more. */
const LONGEST_SEQUENCE = 64

const digitsIn = (number: number): number => (number < 10 ? 1 : number < 100 ? 2 : number < 1000 ? 3 : 4)
/** The length of a control sequence with one count, which is left out where it is 1. */
export const sequenceLength = (count: number): number => (count === 1 ? 3 : 3 + digitsIn(count))

/** A frame's moves, colours and glyphs as they are spelled, with the cursor and the pen that they leave. */
export class Writer extends TextBuffer {
  /** The pen. */
  fg: Pixel = OWN_FOREGROUND
  bg: Pixel = OWN_BACKGROUND
  style = 0
  /** The cursor, counted from the stage's top left cell. */
  x = 0
  y = 0
  /** Terminals differ in where the cursor is now, so the next move must not count from it. */
  isLost = true
  readonly can: Abilities
  readonly #origin: Point

  /** `origin` is where the stage stands on the terminal. */
  constructor(can: Abilities, origin: Point) {
    super()
    this.can = can
    this.#origin = origin
  }

  override take(): string {
    this.isLost = true
    return super.take()
  }

  write(text: string): void {
    for (const each of text) this.character(each.codePointAt(0) ?? 0)
  }

  /** A control sequence with one count. */
  sequence(count: number, final: string): void {
    this.#start()
    if (count !== 1) this.number(count)
    this.byte(final.charCodeAt(0))
  }

  /** Prints a glyph of one cell, `count` times. */
  print(glyph: number, count: number): void {
    this.x += count
    if (glyph > 0xffff) return this.write(String.fromCodePoint(glyph).repeat(count))
    this.character(glyph)
    const bytes = glyph < 0x80 ? 1 : 3
    if (this.can.repeats && sequenceLength(count - 1) < bytes * (count - 1)) this.sequence(count - 1, 'b')
    else for (let i = 1; i < count; i++) this.character(glyph)
  }

  /** A terminal may give a cluster fewer cells than it has here, so they are all blanked first. */
  printCluster({ text, cells }: Cluster, x: number, y: number): void {
    this.moveTo(x, y)
    if (cells > 1) {
      this.print(SPACE, cells)
      this.isLost = true
      this.moveTo(x, y)
    }
    this.write(text)
    this.isLost = true
  }

  /** The length of the move from the cursor by steps, as if it were not lost. */
  stepsTo(x: number, y: number): number {
    const across = x - this.x
    const down = y - this.y
    const { shortMoves } = this.can
    const sideways =
      across === 0 ? 0 : shortMoves && across < 0 && across > -4 ? -across : sequenceLength(Math.abs(across))
    return sideways + (down === 0 ? 0 : shortMoves && down === -1 ? 2 : sequenceLength(Math.abs(down)))
  }

  moveTo(x: number, y: number): void {
    const column = this.#origin.x + x + 1
    const row = this.#origin.y + y + 1
    if (this.isLost || 4 + digitsIn(row) + digitsIn(column) <= this.stepsTo(x, y)) {
      this.#start()
      this.number(row)
      this.#parameter(column)
      this.byte(MOVE)
    } else {
      this.#step(x - this.x, y - this.y)
    }
    this.x = x
    this.y = y
    this.isLost = false
  }

  reset(): void {
    this.write(`\x1b[${this.can.resetAlone}m`)
    this.fg = OWN_FOREGROUND
    this.bg = OWN_BACKGROUND
    this.style = 0
  }

  setPen(fg: Pixel, bg: Pixel, style: number): void {
    if (style !== this.style) {
      if (this.style !== 0) this.reset()
      // Two true colours fill an SGR, so each style has its own.
      if (style !== 0) this.write(styleText(style).replace(/(\d+),?/g, '\x1b[$1m'))
      this.style = style
    }
    if (fg === this.fg && bg === this.bg) return
    this.#start()
    if (fg !== this.fg) this.#color(fg, FOREGROUND)
    if (fg !== this.fg && bg !== this.bg) this.byte(SEMICOLON)
    if (bg !== this.bg) this.#color(bg, BACKGROUND)
    this.byte(SGR)
    this.fg = fg
    this.bg = bg
  }

  #step(across: number, down: number): void {
    const { shortMoves } = this.can
    if (down === -1 && shortMoves) this.write('\x1bM')
    else if (down !== 0) this.sequence(Math.abs(down), down < 0 ? 'A' : 'B')
    if (across < 0 && across > -4 && shortMoves) for (let i = 0; i > across; i--) this.character(BACKSPACE)
    else if (across !== 0) this.sequence(Math.abs(across), across < 0 ? 'D' : 'C')
  }

  #color(color: Pixel, base: number): void {
    if (color === OWN_FOREGROUND || color === OWN_BACKGROUND) return this.number(base + 9)
    const exact = this.can.exactIndices ? (EXACT_INDEX.get(trueColorOf(color)) ?? -1) : -1
    const index = isTrueColor(color) ? exact : color - OWN_PALETTE
    if (index >= 0 && index < 16) return this.number(index < 8 ? base + index : base + 52 + index)
    this.number(base + 8)
    this.#parameter(index < 0 ? 2 : 5)
    if (index >= 0) return this.#parameter(index)
    this.#parameter(red(color))
    this.#parameter(green(color))
    this.#parameter(blue(color))
  }

  #start(): void {
    this.reserve(LONGEST_SEQUENCE)
    this.byte(ESC)
    this.byte(BRACKET)
  }

  #parameter(number: number): void {
    this.byte(SEMICOLON)
    this.number(number)
  }
}
