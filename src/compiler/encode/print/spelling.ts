// How each move and paint is written, and what it costs. Every cost is measured from the very text
// that gets printed, so the planner and the printer cannot disagree.
import { type Abilities, csi, type Dialect, DIALECTS, SPACE } from '../../../shared/dialects.js'
import { glyphText } from '../grid.js'
import { type Goal, priceOf, type Prices, PRICES } from './prices.js'

/** Starts every escape sequence. */
export const ESC = '\x1b'
/** Saves the cursor's position. */
export const SAVE = `${ESC}7`
/** Goes back to the saved position. */
export const RESTORE = `${ESC}8`

/** Past this many, a counted sequence always beats saying the same thing again. */
const LONGEST_REPEAT = 40

/** Prints one glyph, any number of times. */
export interface Brush {
  glyph: number
  /** Indexed by the number of cells. */
  cost: Int32Array
}

/** The moves and paints of one dialect, for sprites of up to `span` cells either way. */
export class Spelling {
  readonly can: Abilities
  readonly #lastRepeatable: number
  readonly #span: number
  readonly #acrossCosts: Int32Array
  readonly #downCosts: Int32Array
  readonly #brushes = new Map<number, Brush>()
  /** Indexed by the number of cells. */
  readonly eraseCost: Int32Array
  readonly spaceCost: Int32Array
  /** Of spaces that are part of a longer run. */
  readonly padCost: Int32Array
  readonly saveCost: number
  readonly restoreCost: number
  readonly #prices: Prices

  constructor(dialect: Dialect, goal: Goal, span: number) {
    this.#prices = PRICES[goal]
    this.saveCost = this.costOf(SAVE)
    this.restoreCost = this.costOf(RESTORE)
    this.can = DIALECTS[dialect]
    // Conhost repeats one UTF-16 unit, which would tear a surrogate pair.
    this.#lastRepeatable = this.can.repeats ? 0xffff : -1
    this.#span = span
    this.#acrossCosts = this.#measure(2 * span, (i) => this.across(i - span))
    this.#downCosts = this.#measure(2 * span, (i) => this.down(i - span))
    this.eraseCost = this.#measure(span, (count) => this.erase(count))
    this.spaceCost = this.brush(SPACE).cost
    this.padCost = this.spaceCost.map((cost) => Math.max(0, cost - this.#prices.paint))
  }

  costOf(text: string): number {
    return priceOf(text, this.#prices)
  }

  #cheaper(a: string, b: string): string {
    return this.costOf(b) < this.costOf(a) ? b : a
  }

  #measure(last: number, spell: (index: number) => string): Int32Array {
    return Int32Array.from({ length: last + 1 }, (_, index) => this.costOf(spell(index)))
  }

  across(dx: number): string {
    if (dx >= 0) return dx === 0 ? '' : csi(dx, 'C')
    return !this.can.shortMoves || -dx > LONGEST_REPEAT
      ? csi(-dx, 'D')
      : this.#cheaper(csi(-dx, 'D'), '\b'.repeat(-dx))
  }

  down(dy: number): string {
    if (dy >= 0) return dy === 0 ? '' : csi(dy, 'B')
    // Reverse index scrolls on the screen's top row, but the cursor is never there when it goes up.
    return dy === -1 && this.can.shortMoves ? `${ESC}M` : csi(-dy, 'A')
  }

  /** Fills cells with the background colour. The cursor stays where it is. */
  erase(count: number): string {
    return csi(count, 'X')
  }

  print(glyph: number, count: number): string {
    const text = glyphText(glyph)
    if (count < 2 || glyph > this.#lastRepeatable) return text.repeat(count)
    const repeated = text + csi(count - 1, 'b')
    return count > LONGEST_REPEAT ? repeated : this.#cheaper(repeated, text.repeat(count))
  }

  acrossCost(dx: number): number {
    return this.#acrossCosts[dx + this.#span]
  }

  downCost(dy: number): number {
    return this.#downCosts[dy + this.#span]
  }

  brush(glyph: number): Brush {
    let brush = this.#brushes.get(glyph)
    if (!brush) {
      // Without REP each cell costs the same, and spelling every length out would take quadratic time.
      const { paint } = this.#prices
      const one = this.costOf(this.print(glyph, 1)) - paint
      const cost =
        glyph > this.#lastRepeatable
          ? Int32Array.from({ length: this.#span + 1 }, (_, count) => count && paint + count * one)
          : this.#measure(this.#span, (count) => this.print(glyph, count))
      brush = { glyph, cost }
      this.#brushes.set(glyph, brush)
    }
    return brush
  }
}

const spellings = new Map<string, Spelling>()

/** A shared `Spelling` large enough for a sprite whose longer side is `size`. */
export function spellingFor(dialect: Dialect, goal: Goal, size: number): Spelling {
  let span = 128
  while (span < size) span *= 4
  const key = dialect + goal + span
  const spelling = spellings.get(key) ?? new Spelling(dialect, goal, span)
  spellings.set(key, spelling)
  return spelling
}
