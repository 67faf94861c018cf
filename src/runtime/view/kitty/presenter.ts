import type { Canvas } from '../../../shared/art/canvas.js'
import type { Abilities } from '../../../shared/dialects.js'
import { moveTo } from '../../inputs.js'
import type { TextLayer } from '../../text/layer.js'
import { LetterPainter } from '../letters.js'
import { type PixelLayout, type Presenter, synchronised } from '../presenter.js'
import { pixelsUnder } from '../text.js'
import { type NodeTools, PngEncoder } from './png.js'

/** Used in turn. Given one id again and again, kitty 0.26 counts its memory anew each time, and soon shows nothing. */
const IDS = [7501, 7502]
/** The most characters of base 64 that one command may carry. */
const CHUNK = 4096

/** `q=2` keeps the terminal from answering. */
const command = (keys: string, payload = ''): string => `\x1b_G${keys},q=2${payload && ';'}${payload}\x1b\\`
/** The capital frees the image's memory too. */
const deletion = (id: number): string => command(`a=d,d=I,i=${id}`)

/** Shows a PNG at the cursor, and leaves the cursor there. With a negative `depth`, it lies below the text. */
function transmission(id: number, png: string, depth: number): string {
  let text = ''
  for (let start = 0; start < png.length; start += CHUNK) {
    const more = `m=${start + CHUNK < png.length ? 1 : 0}`
    text += command(
      start === 0 ? `a=T,f=100,i=${id},z=${depth},C=1,${more}` : more,
      png.slice(start, start + CHUNK),
    )
  }
  return text
}

/** An image lies over the cells' own backgrounds, so those that were asked for are painted into it. */
function paintBoxes({ pixels, width }: Canvas, text: TextLayer): void {
  const { marks, isBoxed, bg, isUnused } = text
  for (let at = 0; at < marks.length && !isUnused; at++) {
    if (marks[at] === 0 || !isBoxed[at]) continue
    const { left, top, right, bottom } = pixelsUnder(text, at)
    for (let y = top; y < bottom; y++) pixels.fill(bg[at], y * width + left, y * width + right)
  }
}

function areEqual(a: Int32Array, b: Int32Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

/**
 * A view in kitty's graphics protocol: one PNG for each frame that differs from the last. Text lies over the picture
 * with no box, unless it has been given a background.
 */
export class KittyPresenter implements Presenter {
  readonly name = 'kitty'
  readonly layout: PixelLayout
  readonly removal = IDS.map(deletion).join('')
  readonly #encoder: PngEncoder
  readonly #letters: LetterPainter
  readonly #shown: Int32Array
  #turn = 0
  #depth = 0

  constructor(layout: PixelLayout, can: Abilities, node: NodeTools) {
    this.layout = layout
    this.#encoder = new PngEncoder(layout.view, layout.scale, node)
    this.#letters = new LetterPainter(layout, can)
    this.#shown = new Int32Array(layout.view.width * layout.view.height)
  }

  present(canvas: Canvas, text: TextLayer): string {
    paintBoxes(canvas, text)
    const letters = this.#letters.erase(text) + this.#letters.paint(text, false, () => false)
    // Only while there is text, since without a GPU kitty 0.26 draws its background wrongly round such an image.
    const depth = text.isUnused ? 0 : -1
    if (depth === this.#depth && areEqual(canvas.pixels, this.#shown)) return synchronised(letters)
    this.#depth = depth
    this.#shown.set(canvas.pixels)
    const old = IDS[this.#turn]
    this.#turn = 1 - this.#turn
    const { x, y } = this.layout.origin
    return synchronised(
      moveTo(x, y) +
        transmission(IDS[this.#turn], this.#encoder.encode(canvas), depth) +
        deletion(old) +
        letters,
    )
  }
}
