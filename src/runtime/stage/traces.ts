// What a frame has drawn and where, so that the next can tell which things are the same.
import type { Point, Size } from '../../shared/shapes.js'

/** Something that is about to be drawn, with its position on the screen in pixels. */
export interface Thing extends Point {
  /** What stays the same from frame to frame: its art, its font or its colour. */
  identity: unknown
  /** Only a backdrop has one here: a level, or art that is half as wide or as high as the view. */
  size?: Size
}

/** Where a thing was drawn, along one direction. */
export interface Course {
  onScreen: number
  inWorld: number
  nudge: number
  /** It is a backdrop that has been seen to move in the world. */
  drifts: boolean
}

/** A thing as it was drawn. */
export interface Trace {
  thing: Thing
  x: Course
  y: Course
}

/** In pixels. What has moved this far on the screen in one frame may be taken for something new. */
const REACH = 8
const SQUARE = 2 * REACH
/** In a crowd of sparks nobody sees one shake, and looking at them all would be slow. */
const MOST_IN_A_PLACE = 32
const NONE: Trace[] = []

/** One number for a place. Two places have the same only if they lie over 30,000 apart. */
const keyOf = (x: number, y: number): number => ((x & 0x7fff) << 15) | (y & 0x7fff)

function addTo(lists: Map<number, Trace[]>, key: number, trace: Trace): void {
  const list = lists.get(key)
  if (!list) lists.set(key, [trace])
  else if (list.length < MOST_IN_A_PLACE) list.push(trace)
}

/** How unlikely it is that a trace is this thing's. Other art only adds doubt, since each of a hero's animations may be a file. */
const doubtOf = ({ thing: old }: Trace, thing: Thing): number =>
  Math.abs(old.x - thing.x) + Math.abs(old.y - thing.y) + (old.identity === thing.identity ? 0 : REACH)

function likeliest(traces: Trace[], thing: Thing, best?: Trace): Trace | undefined {
  let least = best ? doubtOf(best, thing) : Infinity
  for (const trace of traces) {
    const doubt = doubtOf(trace, thing)
    if (doubt >= least) continue
    best = trace
    least = doubt
  }
  return best
}

/** All that one frame has drawn. */
export class Traces {
  readonly backdrops: Trace[] = []
  readonly #others: Trace[] = []
  readonly #byWorld = new Map<number, Trace[]>()
  /** The others, by squares of the screen. It is made only if something has moved. */
  #bySquare: Map<number, Trace[]> | undefined

  add(trace: Trace): void {
    addTo(this.#byWorld, keyOf(trace.x.inWorld, trace.y.inWorld), trace)
    if (trace.thing.size) this.backdrops.push(trace)
    else this.#others.push(trace)
  }

  /** The likeliest to be the same thing: its like at the same place in the world, or else the nearest on the screen. */
  find(thing: Thing, inWorld: Point): Trace | undefined {
    for (const trace of this.#byWorld.get(keyOf(inWorld.x, inWorld.y)) ?? NONE)
      if (trace.thing.identity === thing.identity) return trace
    if (!thing.size) return this.#nearest(thing)
    const alike = this.backdrops.filter((trace) => trace.thing.identity === thing.identity)
    return likeliest(alike, thing)
  }

  #nearest(thing: Thing): Trace | undefined {
    const squares = (this.#bySquare ??= this.#inSquares())
    const left = Math.floor((thing.x - REACH) / SQUARE)
    const top = Math.floor((thing.y - REACH) / SQUARE)
    let best: Trace | undefined
    for (let row = top; row < top + 2; row++)
      for (let column = left; column < left + 2; column++)
        best = likeliest(squares.get(keyOf(column, row)) ?? NONE, thing, best)
    return best
  }

  #inSquares(): Map<number, Trace[]> {
    const squares = new Map<number, Trace[]>()
    for (const trace of this.#others)
      addTo(squares, keyOf(Math.floor(trace.thing.x / SQUARE), Math.floor(trace.thing.y / SQUARE)), trace)
    return squares
  }
}
