// Gives each pixel of a frame its colour from the palette. For one row of cells at a time, it finds the way through
// the colours on which the error and the bytes are least together.
//
// The planner also lets a colour run under later ones, and spells some colours shorter. To price either gains under 1%.
import { CLEAR } from '../../../shared/color/color.js'
import { errorBetween, oklabOf } from '../../../shared/color/oklab.js'
import type { Swatch } from './swatch.js'

/** About what a string pays for each change of colour along a row, and for each cell unlike the one above or below. */
const RUN_BYTES = 3
const STEP_BYTES = 0.4
/** In `half`, for a cell that needs a block and not a space, and for each pair of colours that any cell has. */
const BLOCK_BYTES = 2
const PAIR_BYTES = 19
/** A run may start in this many of the colours that are nearest to its first pixel. */
const CHOICES = 3

/** A pixel's label is its swatch's place in the palette, or this if it is not drawn. */
export const NO_LABEL = 255

/** The labels of a cell's upper and lower pixel as one number. Unless the mode is `half`, they are the same. */
type Pair = number
const pairOf = (upper: number, lower: number): Pair => (upper << 8) | lower
const upperOf = (pair: Pair): number => pair >> 8
const lowerOf = (pair: Pair): number => pair & 255
/** Both ways up, a pair is painted with the same two colours. */
const penOf = (pair: Pair): Pair => Math.max(pair, pairOf(lowerOf(pair), upperOf(pair)))
const EMPTY = pairOf(NO_LABEL, NO_LABEL)

/** The cheapest way found to a cell with this pair. */
interface Path {
  pair: Pair
  cost: number
  before: Path | undefined
}

/** One frame that is being labelled. */
export interface Labelling {
  width: number
  pixels: Int32Array
  /** It is changed in place. What an earlier round has left in it says what the rows below will be like. */
  labels: Uint8Array
  /** 2 in `half`, and otherwise 1. */
  cellHeight: number
  palette: Swatch[]
  price: number
  /** The label that a pixel must have, if it has no choice. */
  forcedAt(at: number): number | undefined
}

/** Fills `costs` with what each label's error at one pixel is worth in bytes, and gives the best few labels. */
function weigh(frame: Labelling, at: number, costs: Float64Array): number[] {
  const { pixels, palette, price } = frame
  const only = at >= pixels.length || pixels[at] === CLEAR ? NO_LABEL : frame.forcedAt(at)
  costs[NO_LABEL] = Infinity
  if (only !== undefined) {
    costs.fill(Infinity, 0, palette.length)
    costs[only] = 0
    return [only]
  }
  const lab = oklabOf(pixels[at])
  const best: number[] = []
  for (let label = 0; label < palette.length; label++) {
    costs[label] = errorBetween(lab, palette[label].lab) / price
    let place = best.length
    for (; place > 0 && costs[label] < costs[best[place - 1]]; place--)
      if (place < CHOICES) best[place] = best[place - 1]
    if (place < CHOICES) best[place] = label
  }
  return best
}

function pairAt({ width, labels, cellHeight }: Labelling, at: number): Pair {
  if (at < 0 || at >= labels.length) return EMPTY
  const lower = at + (cellHeight - 1) * width
  return pairOf(labels[at], lower < labels.length ? labels[lower] : NO_LABEL)
}

/** How many cells have each pen so far. */
function countPens(frame: Labelling): Map<Pair, number> {
  const { width, labels, cellHeight } = frame
  const counts = new Map<Pair, number>()
  for (let start = 0; start < labels.length; start += cellHeight * width) {
    for (let at = start; at < start + width; at++) {
      const pen = penOf(pairAt(frame, at))
      counts.set(pen, (counts.get(pen) ?? 0) + 1)
    }
  }
  return counts
}

const upperCosts = new Float64Array(NO_LABEL + 1)
const lowerCosts = new Float64Array(NO_LABEL + 1)

/** What a cell costs with this pair, once its pixels are weighed. */
function costOf(frame: Labelling, pair: Pair, at: number, pens: Map<Pair, number> | undefined): number {
  const step = frame.cellHeight * frame.width
  let cost = upperCosts[upperOf(pair)]
  if (pair !== pairAt(frame, at - step)) cost += STEP_BYTES
  if (pair !== pairAt(frame, at + step)) cost += STEP_BYTES
  if (frame.cellHeight === 2)
    cost += lowerCosts[lowerOf(pair)] + (upperOf(pair) === lowerOf(pair) ? 0 : BLOCK_BYTES)
  // The cells that had a pen in the last round share its bytes, so a rare one dies out.
  if (pens) cost += PAIR_BYTES / ((pens.get(penOf(pair)) ?? 0) + 0.5)
  return cost
}

/** Takes `paths`, of which the first is the cheapest, on through the cell whose upper pixel is `at`. */
function extend(frame: Labelling, paths: Path[], at: number, pens: Map<Pair, number> | undefined): Path[] {
  const uppers = weigh(frame, at, upperCosts)
  const lowers = frame.cellHeight === 2 ? weigh(frame, at + frame.width, lowerCosts) : undefined
  const next: Path[] = []
  for (const before of paths)
    next.push({ pair: before.pair, cost: before.cost + costOf(frame, before.pair, at, pens), before })
  for (const upper of uppers) {
    for (const lower of lowers ?? [upper]) {
      const pair = pairOf(upper, lower)
      if (paths.some((path) => path.pair === pair)) continue
      next.push({ pair, cost: paths[0].cost + RUN_BYTES + costOf(frame, pair, at, pens), before: paths[0] })
    }
  }
  let best = next[0]
  for (const path of next) if (path.cost < best.cost) best = path
  const kept = [best]
  // For any other, it is cheaper to follow the best and then change.
  for (const path of next) if (path !== best && path.cost <= best.cost + RUN_BYTES) kept.push(path)
  return kept
}

/** Labels every pixel of a frame anew. */
export function labelFrame(frame: Labelling, isFirstRound: boolean): void {
  const { width, labels, cellHeight } = frame
  const pens = cellHeight === 2 && !isFirstRound ? countPens(frame) : undefined
  for (let start = 0; start < labels.length; start += cellHeight * width) {
    let paths: Path[] = [{ pair: EMPTY, cost: 0, before: undefined }]
    for (let at = start; at < start + width; at++) paths = extend(frame, paths, at, pens)
    let at = start + width - 1
    for (let path = paths[0]; path.before; path = path.before, at--) {
      labels[at] = upperOf(path.pair)
      if (cellHeight === 2 && at + width < labels.length) labels[at + width] = lowerOf(path.pair)
    }
  }
}
