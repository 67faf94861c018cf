import { ANY, DEFAULT } from '../../../shared/color/color.js'
import { FULL_BLOCK, SPACE } from '../../../shared/dialects.js'
import { RESTORE_BEFORE, SAVE_ON_ENTRY, SAVE_ON_LEAVING } from '../plan/anchors.js'
import { type PlanContext, type Stroke, usesSavedCursor } from '../plan/stroke.js'
import type { Tour } from '../plan/tour.js'
import { afterRestore, type Attributes, changePen, resetSequence } from './pen.js'
import { ESC, RESTORE, SAVE } from './spelling.js'

const PIECES_PER_CHUNK = 4096
const NOTHING_HELD: Attributes = { fg: ANY, bg: ANY, styled: false }

/** Writes a tour out. `flags` say where the cursor is saved and restored. */
export function printTour(context: PlanContext, tour: Tour, flags: Uint8Array): string {
  const printer = new Printer(context, tour[1])
  const last = tour.length - 1

  // The string starts with its first colour, so no restore can bring back attributes from before it.
  let wanted = attributesFrom(tour, 1, context)
  printer.setPen(wanted)
  for (let i = 1; i < last; i++) {
    const stroke = tour[i]
    const isNewPen = i > 1 && stroke.pen !== tour[i - 1].pen
    if (isNewPen) wanted = attributesFrom(tour, i, context)
    if (flags[i] & RESTORE_BEFORE) printer.restore()
    if (isNewPen || flags[i] & RESTORE_BEFORE) printer.setPen(wanted)
    if (flags[i - 1] & SAVE_ON_LEAVING) printer.save()
    printer.moveTo(stroke.enter, stroke.y)
    if (flags[i] & SAVE_ON_ENTRY) printer.save()
    printer.paint(
      stroke,
      flags[i + 1] & RESTORE_BEFORE
        ? stroke.edgeSaving(context.width) > 0
        : i === last - 1 && endsByPrinting(context, stroke),
    )
  }
  if (flags[last] & RESTORE_BEFORE) printer.restore()
  return printer.finish()
}

/** What the strokes that share a pen from `first` on really need of it. */
function attributesFrom(tour: Tour, first: number, { encoding }: PlanContext): Attributes {
  const { pen } = tour[first]
  if (!encoding.halves) return pen
  const wanted = { ...NOTHING_HELD }
  for (let i = first; tour[i].pen === pen; i++) {
    if (tour[i].brush.glyph > SPACE) wanted.fg = pen.fg
    if (tour[i].brush.glyph !== FULL_BLOCK) wanted.bg = pen.bg
  }
  return wanted
}

/** The last stroke may print in the last column, since no move has to follow it. */
function endsByPrinting({ end, width, spelling }: PlanContext, stroke: Stroke): boolean {
  if (stroke.to !== width || (end && (end.x !== width || end.y !== stroke.y))) return false
  const moveOn = end ? spelling.acrossCost(width - stroke.leave) : 0
  return stroke.printCost(stroke.enter, width) < stroke.cost + moveOn
}

/** The builder of a string. It follows the console's state, so that it sets only what is not known. */
class Printer {
  readonly #context: PlanContext
  readonly #usesAttributes: boolean
  readonly #chunks: string[] = []
  #pieces: string[] = []
  #x = 0
  #y = 0
  #held: Attributes | undefined
  #saved: { x: number; y: number; held: Attributes | undefined } = { x: 0, y: 0, held: undefined }

  constructor(context: PlanContext, { pen }: Stroke) {
    const { reset, style } = context.encoding
    this.#context = context
    const usesColors = pen.fg !== ANY || pen.bg !== ANY
    this.#usesAttributes = usesColors || style.length > 0
    // One byte in the first SGR clears whatever reverse video or underline the game left on.
    this.#held = reset && usesColors ? undefined : NOTHING_HELD
  }

  setPen(wanted: Attributes): void {
    const { text, held } = changePen(this.#held, wanted, this.#context.encoding)
    this.#write(text)
    this.#held = held
  }

  save(): void {
    this.#write(SAVE)
    this.#saved = { x: this.#x, y: this.#y, held: this.#held }
  }

  restore(): void {
    this.#write(RESTORE)
    this.#x = this.#saved.x
    this.#y = this.#saved.y
    this.#held = afterRestore(this.#held, this.#saved.held)
  }

  moveTo(x: number, y: number): void {
    const { spelling } = this.#context
    this.#write(spelling.down(y - this.#y) + spelling.across(x - this.#x))
    this.#x = x
    this.#y = y
  }

  paint(stroke: Stroke, printsToEnd: boolean): void {
    const { spelling } = this.#context
    const { enter, from, to } = stroke
    const { glyph } = stroke.brush
    const leave = stroke.bounces || printsToEnd ? to : stroke.leave
    if (leave < to) {
      this.#write(spelling.print(glyph, leave - enter) + spelling.erase(to - leave))
    } else if (stroke.padsWithSpaces(enter, leave)) {
      this.#write(
        spelling.print(SPACE, from - enter) +
          (stroke.pattern ?? spelling.print(glyph, to - from)) +
          spelling.print(SPACE, leave - to),
      )
    } else {
      this.#write(spelling.print(glyph, leave - enter))
    }
    this.#x = leave
  }

  finish(): string {
    const { encoding, end, height } = this.#context
    if (end) this.moveTo(end.x, end.y)
    if (encoding.block) this.moveTo(this.#x, height - 1)
    const isAtDefault = this.#held?.fg === DEFAULT && this.#held.bg === DEFAULT && !this.#held.styled
    if (encoding.reset && this.#usesAttributes && !isAtDefault) this.#write(resetSequence(encoding.dialect))
    const text = this.#chunks.join('') + this.#pieces.join('')
    return text.startsWith(ESC) ? text : this.#harmlessOpening() + text
  }

  /** Joining as it goes spares the garbage collector a string made of a million pieces. */
  #write(piece: string): void {
    if (this.#pieces.push(piece) < PIECES_PER_CHUNK) return
    this.#chunks.push(this.#pieces.join(''))
    this.#pieces = []
  }

  /** FOR /F and ECHO treat some first characters specially, but never ESC. The first cell is about to be printed. */
  #harmlessOpening(): string {
    const { encoding, spelling } = this.#context
    if (usesSavedCursor(encoding)) return SAVE
    return spelling.can.erases ? spelling.erase(1) : spelling.across(1) + spelling.across(-1)
  }
}
