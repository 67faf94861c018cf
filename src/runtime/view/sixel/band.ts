// One band of a sixel image. It works on the view's own pixels, and never makes the enlarged picture.
//
// The commonest colour goes first, and may run over pixels that later colours will paint:
//
//     wanted    aabaacca        a    aaaaaaaa    one run in place of three
//                               b      b
//                               c         cc
import { trueColorOf } from '../../../shared/art/pixel.js'
import { BAND } from '../../../shared/sixel.js'
import { MOST_PALETTE_COLORS, type Palette } from '../palette.js'
import { LONGEST_COLOR, LONGEST_RUN, type SixelSpelling } from './spelling.js'

/** Goes back to the band's left edge. */
const RETURN = '$'.charCodeAt(0)
const NONE = -1
/** In place of a colour's number, for a pixel that is to stay as it is. */
export const UNCHANGED = MOST_PALETTE_COLORS

/**
 * The writer of one band of sixel.
 * Columns side by side that are alike make one **stretch**. A **dab** is the pixels that one colour has in one stretch.
 * Both are numbers into these arrays, which serve every band.
 */
export class BandWriter {
  readonly #spelling: SixelSpelling
  readonly #palette: Palette
  /** The view's rows that the band shows: where each starts among the palette's places, and its bits of a sixel. */
  readonly #rowStarts = new Int32Array(BAND)
  readonly #rowBits = new Int32Array(BAND)
  #rowCount = 0
  /** By stretch: the screen's pixel at which it starts, and the bits that no colour has yet painted for good. */
  readonly #edges: Int32Array
  readonly #open: Uint8Array
  /** By dab: its stretch, its bits, and its colour's next one. */
  readonly #stretchOf: Int32Array
  readonly #bitsOf: Uint8Array
  readonly #nextOf: Int32Array
  #dabCount = 0
  /** By colour: its first and last dab, and how many it has. */
  readonly #first = new Int32Array(MOST_PALETTE_COLORS)
  readonly #last = new Int32Array(MOST_PALETTE_COLORS)
  readonly #dabs = new Int32Array(MOST_PALETTE_COLORS)
  readonly #isDefined = new Uint8Array(MOST_PALETTE_COLORS)
  /** The colours that the band has. */
  readonly #used = new Int32Array(MOST_PALETTE_COLORS)
  #usedCount = 0

  /** `width` is that of the view. */
  constructor(width: number, palette: Palette, spelling: SixelSpelling) {
    this.#spelling = spelling
    this.#palette = palette
    this.#edges = new Int32Array(width + 1)
    this.#open = new Uint8Array(width)
    this.#stretchOf = new Int32Array(BAND * width)
    this.#bitsOf = new Uint8Array(BAND * width)
    this.#nextOf = new Int32Array(BAND * width)
  }

  /** Each image defines its own colours. */
  startImage(): void {
    this.#isDefined.fill(0)
  }

  /** Says which row of the view one of the next band's rows shows, by where that starts. They must come in order. */
  addRow(bandRow: number, start: number): void {
    if (this.#rowCount === 0 || this.#rowStarts[this.#rowCount - 1] !== start) {
      this.#rowStarts[this.#rowCount] = start
      this.#rowBits[this.#rowCount++] = 0
    }
    this.#rowBits[this.#rowCount - 1] |= 1 << bandRow
  }

  /** Spells those rows, from the screen's pixel `left` up to `right`, both counted from the view's edge. */
  write(left: number, right: number, scale: number): void {
    this.#findDabs(left, right, scale)
    this.#sortColors()
    const spelling = this.#spelling
    spelling.reserve(2 * LONGEST_RUN * this.#dabCount + LONGEST_COLOR * this.#usedCount + 1)
    for (let i = 0, cursor = 0; i < this.#usedCount; i++) {
      const color = this.#used[i]
      if (this.#stretchOf[this.#first[color]] < cursor) {
        spelling.byte(RETURN)
        cursor = 0
      }
      if (!this.#isDefined[color]) spelling.define(color, trueColorOf(this.#palette.colors[color]))
      this.#isDefined[color] = 1
      spelling.choose(color)
      cursor = this.#writeColor(color, cursor)
      this.#dabs[color] = 0
    }
    this.#rowCount = 0
  }

  #findDabs(left: number, right: number, scale: number): void {
    const { places } = this.#palette
    const rowStarts = this.#rowStarts
    const rowCount = this.#rowCount
    const firstColumn = Math.floor(left / scale)
    let stretch = 0
    this.#dabCount = 0
    this.#usedCount = 0
    for (let x = firstColumn; x * scale < right; x++) {
      let isAlike = x > firstColumn
      for (let row = 0; row < rowCount && isAlike; row++)
        isAlike = places[rowStarts[row] + x] === places[rowStarts[row] + x - 1]
      if (isAlike) continue
      this.#edges[stretch] = Math.max(left, x * scale)
      this.#open[stretch] = 0
      for (let row = 0; row < rowCount; row++)
        this.#addPixels(places[rowStarts[row] + x], stretch, this.#rowBits[row])
      stretch++
    }
    this.#edges[stretch] = right
  }

  #addPixels(color: number, stretch: number, bits: number): void {
    if (color === UNCHANGED) return
    this.#open[stretch] |= bits
    const last = this.#dabs[color] === 0 ? NONE : this.#last[color]
    if (last !== NONE && this.#stretchOf[last] === stretch) {
      this.#bitsOf[last] |= bits
      return
    }
    const dab = this.#dabCount++
    this.#stretchOf[dab] = stretch
    this.#bitsOf[dab] = bits
    this.#nextOf[dab] = NONE
    if (last === NONE) {
      this.#first[color] = dab
      this.#used[this.#usedCount++] = color
    } else this.#nextOf[last] = dab
    this.#last[color] = dab
    this.#dabs[color]++
  }

  /** Most dabs first. Those that are alike in that keep their order from left to right, and so need fewer returns. */
  #sortColors(): void {
    const used = this.#used
    const dabs = this.#dabs
    for (let i = 1; i < this.#usedCount; i++) {
      const color = used[i]
      let place = i
      for (; place > 0 && dabs[used[place - 1]] < dabs[color]; place--) used[place] = used[place - 1]
      used[place] = color
    }
  }

  /** Spells one colour's runs from the stretch `cursor` on, and gives the stretch at which they end. */
  #writeColor(color: number, cursor: number): number {
    const edges = this.#edges
    const open = this.#open
    // The run in hand goes from `start` up to `end`. It must paint `bits`, and may paint `allowed`.
    let start = cursor
    let end = cursor
    let bits = 0
    let allowed = -1
    for (let dab = this.#first[color]; dab !== NONE; dab = this.#nextOf[dab]) {
      const stretch = this.#stretchOf[dab]
      const own = this.#bitsOf[dab]
      let across = allowed
      for (let gap = end; gap < stretch && (bits & ~across) === 0; gap++) across &= open[gap]

      if (((bits | own) & ~(across & open[stretch])) === 0) {
        bits |= own
        allowed = across & open[stretch]
      } else {
        // It cannot take this dab in, but may still be able to reach it.
        const reach = (bits & ~across) === 0 ? stretch : end
        if (reach > start) this.#spelling.run(bits, edges[reach] - edges[start])
        if (reach < stretch) this.#spelling.run(0, edges[stretch] - edges[reach])
        start = stretch
        bits = own
        allowed = open[stretch]
      }
      open[stretch] &= ~own
      end = stretch + 1
    }
    this.#spelling.run(bits, edges[end] - edges[start])
    return end
  }
}
