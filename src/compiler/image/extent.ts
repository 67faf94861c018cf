import type { Rect } from '../../shared/shapes.js'

/** The smallest rectangle of whole numbers round all that is added. */
export class Extent {
  private left = Infinity
  private top = Infinity
  private right = -Infinity
  private bottom = -Infinity

  add(x: number, y: number, width = 0, height = 0): this {
    this.left = Math.min(this.left, Math.floor(x))
    this.top = Math.min(this.top, Math.floor(y))
    this.right = Math.max(this.right, Math.ceil(x + width))
    this.bottom = Math.max(this.bottom, Math.ceil(y + height))
    return this
  }

  /** Undefined as long as nothing has been added. */
  get rect(): Rect | undefined {
    const { left, top, right, bottom } = this
    return left <= right ? { x: left, y: top, width: right - left, height: bottom - top } : undefined
  }
}
