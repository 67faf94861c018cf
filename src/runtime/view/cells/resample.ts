// Brings a picture to another size. Each new pixel is the mean of all that it covers, by area. So a thin line keeps its
// light wherever it falls, and does not flicker as it moves.
import type { Canvas } from '../../../shared/art/canvas.js'
import { pixelOf, trueColorOf } from '../../../shared/art/pixel.js'
import { blue, green, red, rgb } from '../../../shared/color/color.js'
import type { Size } from '../../../shared/shapes.js'

/** Every `from` old pixels become `to` new ones. Both are whole numbers. */
export interface Ratio {
  from: number
  to: number
}

/** Which old pixels make up each new one along one direction, and their weights. */
interface Shares {
  /** By new pixel, where its entries start. One more ends the last. */
  starts: Int32Array
  sources: Int32Array
  weights: Int32Array
  /** By new pixel, the sum of its weights. That of the last is less if the picture ends within it. */
  totals: Int32Array
}

function sharesOf(oldLength: number, { from, to }: Ratio): Shares {
  const [starts, sources, weights, totals]: number[][] = [[0], [], [], []]
  // Counted in units of which an old pixel has `to`, and a new one `from`, all edges are whole numbers.
  for (let start = 0; start < oldLength * to; start += from) {
    const end = Math.min(start + from, oldLength * to)
    for (let source = Math.floor(start / to); source * to < end; source++) {
      sources.push(source)
      weights.push(Math.min(end, (source + 1) * to) - Math.max(start, source * to))
    }
    starts.push(sources.length)
    totals.push(end - start)
  }
  return {
    starts: Int32Array.from(starts),
    sources: Int32Array.from(sources),
    weights: Int32Array.from(weights),
    totals: Int32Array.from(totals),
  }
}

/** The resizer of a view to the cells that it has. It serves one size and one ratio. */
export class Resampler {
  /** Of the new picture. */
  readonly size: Size
  readonly #across: Shares
  readonly #down: Shares

  constructor(view: Size, ratio: Ratio) {
    this.#across = sharesOf(view.width, ratio)
    this.#down = sharesOf(view.height, ratio)
    this.size = { width: this.#across.totals.length, height: this.#down.totals.length }
  }

  /** Fills the top left of `target`. */
  draw(source: Canvas, target: Canvas): void {
    for (let y = 0; y < this.size.height; y++)
      for (let x = 0; x < this.size.width; x++)
        target.pixels[y * target.width + x] = this.#pixelAt(source, x, y)
  }

  #pixelAt({ pixels, width }: Canvas, x: number, y: number): number {
    const across = this.#across
    const down = this.#down
    let r = 0
    let g = 0
    let b = 0
    for (let i = down.starts[y]; i < down.starts[y + 1]; i++) {
      const rowStart = down.sources[i] * width
      for (let j = across.starts[x]; j < across.starts[x + 1]; j++) {
        const color = trueColorOf(pixels[rowStart + across.sources[j]])
        const weight = down.weights[i] * across.weights[j]
        r += weight * red(color)
        g += weight * green(color)
        b += weight * blue(color)
      }
    }
    const total = across.totals[x] * down.totals[y]
    return pixelOf(rgb((r / total + 0.5) | 0, (g / total + 0.5) | 0, (b / total + 0.5) | 0))
  }
}
