import type { Rect } from '../../shared/shapes.js'

/** The smallest rectangle of whole numbers round all that is added. */
export class Extent {
  #left = Infinity
  #top = Infinity
  #right = -Infinity
  #bottom = -Infinity

  add(x: number, y: number, width = 0, height = 0): this {
    this.#left = Math.min(this.#left, Math.floor(x))
    this.#top = Math.min(this.#top, Math.floor(y))
    this.#right = Math.max(this.#right, Math.ceil(x + width))
    this.#bottom = Math.max(this.#bottom, Math.ceil(y + height))
    return this
  }

  /** Undefined as long as nothing has been added. */
  get rect(): Rect | undefined {
    if (this.#left > this.#right) return undefined
    return { x: this.#left, y: this.#top, width: this.#right - this.#left, height: this.#bottom - this.#top }
  }
}
