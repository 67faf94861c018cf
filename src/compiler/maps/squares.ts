// A plane's squares as they are filled. Squares that come to hold the same things share one content.
import type { Plane } from '../../shared/art/level.js'
import type { Rect, Size } from '../../shared/shapes.js'
import type { Budget } from './budget.js'
import type { PlacedLook } from './looks.js'

/** A content is the one that it grew from, and one thing more. */
interface Content {
  before?: Content
  /** A tile's number alone, or else a look and its position. */
  added: number[]
  /** The contents that grew from this one, by their additions. */
  after?: Map<number | string, number>
}

/** Which squares of a grid something covers, when it is drawn from the corner of the square at 0,0. */
export interface Footprint extends Rect {
  placedLook: PlacedLook
  /** What it adds to each of those squares, row by row. They are made when it is first drawn. */
  pieces?: { added: number[]; key: string }[]
}

/** Where `placedLook` falls on a grid of this size. */
export function footprintOf(placedLook: PlacedLook, grid: Size): Footprint {
  const [x, y] = [Math.floor(placedLook.x / grid.width), Math.floor(placedLook.y / grid.height)]
  const right = Math.ceil((placedLook.x + placedLook.width) / grid.width)
  const bottom = Math.ceil((placedLook.y + placedLook.height) / grid.height)
  return { placedLook, x, y, width: right - x, height: bottom - y }
}

/** The squares of one plane, as they are filled. All that is put on them must lie within `area`. */
export class Squares {
  readonly #contents: Content[] = [{ added: [-1] }]
  readonly #numbers: Int32Array
  readonly #area: Rect
  readonly #grid: Size
  readonly #budget: Budget

  /** `area` counts squares, and `grid` is the size of one. */
  constructor(area: Rect, grid: Size, budget: Budget) {
    budget.spend('planeSquares', area.width * area.height)
    this.#numbers = new Int32Array(area.width * area.height)
    this.#area = area
    this.#grid = grid
    this.#budget = budget
  }

  /** Says which tile stands on a square. */
  mark(tile: number, column: number, row: number): void {
    this.#add(column, row, [tile], tile)
  }

  /** Draws over all that is there, from the corner of one square. */
  draw(footprint: Footprint, column: number, row: number): void {
    const { x, y, width, height } = footprint
    this.#budget.spend('overlaps', width * height)
    const pieces = (footprint.pieces ??= this.#piecesOf(footprint))
    for (let i = 0; i < pieces.length; i++)
      this.#add(column + x + (i % width), row + y + Math.floor(i / width), pieces[i].added, pieces[i].key)
  }

  /** Keeps only the contents that some square has ended with. */
  pack(): Pick<Plane, 'squares' | 'contents'> {
    const contents: number[][] = []
    const packed = new Int32Array(this.#contents.length).fill(-1)
    this.#numbers.forEach((number, i, numbers) => {
      if (packed[number] < 0) packed[number] = contents.push(this.#listOf(this.#contents[number])) - 1
      numbers[i] = packed[number]
    })
    return { squares: Array.from(this.#numbers), contents }
  }

  #piecesOf({ placedLook, x, y, width, height }: Footprint): NonNullable<Footprint['pieces']> {
    this.#budget.check('pieces', width * height)
    const pieces = []
    for (let i = 0; i < width * height; i++) {
      const left = placedLook.x - (x + (i % width)) * this.#grid.width
      const top = placedLook.y - (y + Math.floor(i / width)) * this.#grid.height
      const added = [placedLook.look, left, top]
      pieces.push({ added, key: added.join() })
    }
    return pieces
  }

  #add(column: number, row: number, added: number[], key: number | string): void {
    const { x, y, width } = this.#area
    const at = (row - y) * width + column - x
    const before = this.#contents[this.#numbers[at]]
    let number = before.after?.get(key)
    if (number === undefined) {
      this.#budget.spend('pieces', 1)
      number = this.#contents.push({ before, added }) - 1
      before.after = (before.after ?? new Map<number | string, number>()).set(key, number)
    }
    this.#numbers[at] = number
  }

  #listOf(last: Content): number[] {
    const additions: number[][] = []
    for (let each: Content | undefined = last; each; each = each.before) additions.push(each.added)
    this.#budget.spend('text', 4 * additions.length)
    const [tile] = additions.find((added) => added.length === 1) ?? [-1]
    return [
      tile,
      ...additions
        .filter((added) => added.length > 1)
        .reverse()
        .flat(),
    ]
  }
}
