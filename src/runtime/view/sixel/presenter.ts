import { type Canvas, type Edges, isEmpty } from '../../../shared/art/canvas.js'
import { NOTHING } from '../../../shared/art/pixel.js'
import type { Abilities } from '../../../shared/dialects.js'
import { BAND, MOST_COLORS } from '../../../shared/sixel.js'
import type { Size } from '../../../shared/shapes.js'
import { type Answers, isConhost } from '../../input/answers.js'
import { moveTo } from '../../inputs.js'
import type { TextLayer } from '../../text/layer.js'
import { LetterPainter } from '../letters.js'
import { MOST_PALETTE_COLORS, Palette } from '../palette.js'
import { type PixelLayout, type Presenter, synchronised } from '../presenter.js'
import { pixelsUnder } from '../text.js'
import { BandWriter, UNCHANGED } from './band.js'
import { changedRects } from './changes.js'
import { SixelSpelling } from './spelling.js'

const NEXT_BAND = '-'.charCodeAt(0)
/** Each leaves fewer bits of a channel. The last leaves eight colours in all. */
const COARSER = [0xfc, 0xf8, 0xf0, 0xe0, 0xc0, 0x80].map((bits) => (0xff << 24) | (bits * 0x010101))
const FEWEST_COLORS = 8

/** The fewest rows of cells that are a whole number of `pixels` high. If a row has a fraction, it is all of them. */
function rowsForMultipleOf(pixels: number, { screenCell, rowsBelow }: PixelLayout): number {
  if (!Number.isInteger(screenCell.height)) return rowsBelow
  let rows = 1
  while ((rows * screenCell.height) % pixels !== 0) rows++
  return rows
}

/** The screen's pixels from the cell `first` to the one `count` further on. */
const pixelsTo = (first: number, count: number, cellLength: number): number =>
  Math.floor((first + count) * cellLength) - Math.floor(first * cellLength)

/**
 * A view in sixel: an image for each rectangle of cells that has changed. Text takes the place of the picture in its
 * cells, and is written again whenever an image has gone over it.
 */
export class SixelPresenter implements Presenter {
  readonly name = 'sixel'
  readonly layout: PixelLayout
  readonly removal = ''
  /** Conhost repeats each row by itself, and keeps what lies under an image's transparent pixels. Others do neither. */
  readonly #isConhost: boolean
  readonly #mostColors: number
  readonly #largest: Size
  /** Images start and end only at every so many rows of cells. */
  readonly #rowStep: number
  readonly #shown: Int32Array
  readonly #palette: Palette
  readonly #spelling = new SixelSpelling()
  readonly #band: BandWriter
  readonly #letters: LetterPainter

  constructor(layout: PixelLayout, can: Abilities, answers: Answers) {
    const { width, height } = layout.view
    this.layout = layout
    this.#isConhost = isConhost(answers)
    this.#mostColors = Math.max(
      FEWEST_COLORS,
      Math.min(answers.sixelColors ?? MOST_COLORS, MOST_PALETTE_COLORS),
    )
    this.#largest = answers.largestSixel ?? { width: Infinity, height: Infinity }
    // Konsole fills out a part of a band with a stray colour. Conhost must start with a whole row of the view.
    this.#rowStep = rowsForMultipleOf(this.#isConhost ? layout.scale : BAND, layout)
    this.#shown = new Int32Array(width * height)
    this.#palette = new Palette(width * height)
    this.#band = new BandWriter(width, this.#palette, this.#spelling)
    this.#letters = new LetterPainter(layout, can)
  }

  present(canvas: Canvas, text: TextLayer): string {
    const erased = this.#letters.erase(text, (at) => this.#forget(pixelsUnder(text, at)))
    const rects = changedRects(this.#shown, canvas, this.layout, this.#rowStep)
    const images = rects.map((rect) => this.#imagesOf(canvas, rect)).join('')
    if (rects.length > 0) this.#shown.set(canvas.pixels)
    const isWiped = (column: number, row: number): boolean =>
      rects.some(
        ({ left, top, right, bottom }) => column >= left && column < right && row >= top && row < bottom,
      )
    return synchronised(erased + images + this.#letters.paint(text, true, isWiped))
  }

  #forget({ left, top, right, bottom }: Edges): void {
    const { width } = this.layout.view
    for (let y = top; y < bottom; y++) this.#shown.fill(NOTHING, y * width + left, y * width + right)
  }

  /** Each image has colours of its own, so a rectangle with too many is halved until every one is exact. */
  #imagesOf(canvas: Canvas, cells: Edges): string {
    const { scale, screenCell, view, origin } = this.layout
    const xOf = (column: number): number => pixelsTo(origin.x, column, screenCell.width)
    const yOf = (row: number): number => pixelsTo(origin.y, row, screenCell.height)
    const onScreen = {
      left: xOf(cells.left),
      top: yOf(cells.top),
      right: Math.min(scale * view.width, xOf(cells.right)),
      bottom: Math.min(scale * view.height, yOf(cells.bottom)),
    }
    if (isEmpty(onScreen)) return ''
    const inView = {
      left: Math.floor(onScreen.left / scale),
      top: Math.floor(onScreen.top / scale),
      right: Math.ceil(onScreen.right / scale),
      bottom: Math.ceil(onScreen.bottom / scale),
    }
    const isTooWide = onScreen.right - onScreen.left > this.#largest.width
    const isTooHigh = onScreen.bottom - onScreen.top > this.#largest.height
    if (isTooWide || isTooHigh || !this.#palette.fill(canvas, inView, this.#mostColors)) {
      const halves = this.#halvesOf(cells, isTooWide, isTooHigh)
      if (halves) return halves.map((half) => this.#imagesOf(canvas, half)).join('')
      // One cell has more colours than the terminal takes.
      for (const mask of [-1, ...COARSER])
        if (this.#palette.fill(canvas, inView, this.#mostColors, mask)) break
    }
    if (this.#isConhost) this.#leaveUnchanged(canvas, inView)
    return moveTo(origin.x + cells.left, origin.y + cells.top) + this.#imageOf(onScreen)
  }

  #halvesOf(cells: Edges, isTooWide: boolean, isTooHigh: boolean): Edges[] | undefined {
    const { left, top, right, bottom } = cells
    const { width, height } = this.layout.screenCell
    const [columns, rows] = [right - left, bottom - top]
    const isTall = isTooHigh || (!isTooWide && rows > this.#rowStep && rows * height > columns * width)
    if (columns > 1 && !(isTall && rows > 1)) {
      const middle = left + (columns >> 1)
      return [
        { ...cells, right: middle },
        { ...cells, left: middle },
      ]
    }
    if (rows === 1) return undefined
    const step = rows > this.#rowStep ? this.#rowStep : 1
    const middle = top + step * Math.ceil(rows / step / 2 - 0.5)
    return [
      { ...cells, bottom: middle },
      { ...cells, top: middle },
    ]
  }

  #leaveUnchanged({ pixels, width }: Canvas, { left, top, right, bottom }: Edges): void {
    const { places } = this.#palette
    const shown = this.#shown
    for (let y = top; y < bottom; y++)
      for (let at = y * width + left; at < y * width + right; at++)
        if (pixels[at] === shown[at]) places[at] = UNCHANGED
  }

  /** Its edges count the screen's pixels from the view's top left. */
  #imageOf({ left, top, right, bottom }: Edges): string {
    const { scale, view, screenCell, rowsBelow } = this.layout
    // A band that reached the last row would scroll the screen, even with nothing painted there.
    const tallEnd = top + BAND * scale * Math.ceil((bottom - top) / (BAND * scale))
    const isTall =
      this.#isConhost &&
      top % scale === 0 &&
      bottom % scale === 0 &&
      tallEnd <= (rowsBelow - 1) * screenCell.height
    const rowHeight = isTall ? scale : 1
    this.#band.startImage()
    for (let bandTop = top; bandTop < bottom; bandTop += BAND * rowHeight) {
      if (bandTop > top) this.#spelling.byte(NEXT_BAND)
      for (let row = 0; row < BAND && bandTop + row * rowHeight < bottom; row++)
        this.#band.addRow(row, Math.floor((bandTop + row * rowHeight) / scale) * view.width)
      this.#band.write(left, right, scale)
    }
    // The 1 leaves alone the pixels that are not painted.
    return `\x1bP0;1q"${rowHeight};1;${right - left};${bottom - top}${this.#spelling.take()}\x1b\\`
  }
}
