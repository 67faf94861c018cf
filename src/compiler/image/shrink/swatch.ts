import { blue, type Color, green, red, rgb } from '../../../shared/color/color.js'
import { errorBetween, type Oklab, oklabOf } from '../../../shared/color/oklab.js'

/** One colour of a palette, with the sums of the pixels that it stands for. */
export class Swatch {
  color: Color
  lab: Oklab
  /** The mean of its pixels, which is also its colour unless that is fixed. */
  mean: Oklab
  count = 0
  /** Its colour is given, and does not follow its pixels. */
  readonly isFixed: boolean
  #red = 0
  #green = 0
  #blue = 0

  constructor(color: Color, isFixed: boolean) {
    this.color = color
    this.lab = this.mean = oklabOf(color)
    this.isFixed = isFixed
  }

  /** Call `settle` after the last. */
  add(pixel: Color): void {
    this.count++
    this.#red += red(pixel)
    this.#green += green(pixel)
    this.#blue += blue(pixel)
  }

  /** Takes over all the pixels of another. */
  absorb(other: Swatch): void {
    this.count += other.count
    this.#red += other.#red
    this.#green += other.#green
    this.#blue += other.#blue
    this.settle()
  }

  /** Moves to the mean of its pixels. */
  settle(): void {
    if (this.count === 0) return
    const meanOf = (sum: number): number => Math.round(sum / this.count)
    const mean = rgb(meanOf(this.#red), meanOf(this.#green), meanOf(this.#blue))
    this.mean = oklabOf(mean)
    if (this.isFixed) return
    this.color = mean
    this.lab = this.mean
  }

  /** The error that is added if `host` absorbs it. A fixed colour gives way only to another fixed one. */
  errorIn(host: Swatch): number {
    const { count, mean, lab } = this
    if (host.isFixed) return count * (errorBetween(mean, host.lab) - errorBetween(mean, lab))
    if (this.isFixed) return Infinity
    return ((count * host.count) / (count + host.count)) * errorBetween(lab, host.lab)
  }
}
