// Brings a picture to another size. Each new pixel is the mean of all that it covers, by area. So a thin line keeps its
// light wherever it falls, and does not flicker as it moves.
import type { Canvas } from '../../../shared/art/canvas.js'
import { pixelOf, trueColorOf } from '../../../shared/art/pixel.js'
import { blue, green, red, rgb } from '../../../shared/color/color.js'
import type { Size } from '../../../shared/shapes.js'

/** Which old pixels make up each new one along one direction, and their weights, which add up to the old length. */
interface Shares {
  /** By new pixel, where its entries start. One more ends the last. */
  starts: Int32Array
  sources: Int32Array
  weights: Int32Array
}

function sharesOf(oldLength: number, newLength: number): Shares {
  const [starts, sources, weights]: number[][] = [[0], [], []]
  // Counted in units of which an old pixel has `newLength`, and a new one `oldLength`, all edges are whole numbers.
  for (let from = 0; from < oldLength * newLength; from += oldLength) {
    for (let source = Math.floor(from / newLength); source * newLength < from + oldLength; source++) {
      sources.push(source)
      weights.push(Math.min(from + oldLength, (source + 1) * newLength) - Math.max(from, source * newLength))
    }
    starts.push(sources.length)
  }
  return {
    starts: Int32Array.from(starts),
    sources: Int32Array.from(sources),
    weights: Int32Array.from(weights),
  }
}

/** The resizer of a view to the cells that it has. It serves one pair of sizes. */
export class Resampler {
  readonly #size: Size
  readonly #across: Shares
  readonly #down: Shares

  constructor(from: Size, to: Size) {
    this.#size = to
    this.#across = sharesOf(from.width, to.width)
    this.#down = sharesOf(from.height, to.height)
  }

  /** Fills the top left of `target`. */
  draw(source: Canvas, target: Canvas): void {
    for (let y = 0; y < this.#size.height; y++)
      for (let x = 0; x < this.#size.width; x++)
        target.pixels[y * target.width + x] = this.#pixelAt(source, x, y)
  }

  #pixelAt({ pixels, width, height }: Canvas, x: number, y: number): number {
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
    const total = width * height
    return pixelOf(rgb((r / total + 0.5) | 0, (g / total + 0.5) | 0, (b / total + 0.5) | 0))
  }
}
