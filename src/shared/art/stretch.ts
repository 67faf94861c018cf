// One direction of a frame that may be stretched and mirrored.

/** What is known of a frame along one direction. All count its pixels. */
export interface Measures {
  /** The stretch that is the frame's own. */
  start: number
  length: number
  /** The length that it is stretched to. */
  wanted: number
  /** How much at each end keeps its size. */
  border: [before: number, after: number]
  /** If it is placed by a pivot, it is mirrored about that, and otherwise in place. */
  pivot: number | undefined
  isFlipped: boolean
}

/** Where the two borders and the middle between them start, and where the last ends. */
type Cuts = [before: number, middle: number, after: number, end: number]
const [BEFORE, MIDDLE, AFTER, END] = [0, 1, 2, 3]

/** Takes a position from one set of cuts to the other, each of the three slices in proportion. */
function carry(position: number, from: Cuts, to: Cuts): number {
  if (position < 0) return position
  if (position >= from[END]) return to[END] + position - from[END]
  const slice = position < from[MIDDLE] ? BEFORE : position < from[AFTER] ? MIDDLE : AFTER
  return (
    to[slice] + ((position - from[slice]) * (to[slice + 1] - to[slice])) / (from[slice + 1] - from[slice])
  )
}

/** The way from a pixel of the posed frame, counted from its anchor, back to one of the frame as it is stored. */
export class Stretch {
  /** The pixels that the posed frame covers. `to` is not included. */
  readonly from: number
  readonly to: number
  readonly #measures: Measures
  readonly #stored: Cuts
  readonly #stretched: Cuts

  constructor(measures: Measures) {
    const { start, length, wanted, border, pivot, isFlipped } = measures
    // A pixel is left to fill the middle with, even of a frame that is smaller than its border.
    const before = Math.max(0, Math.min(border[0], length - 1))
    const after = Math.max(0, Math.min(border[1], length - 1 - before))
    // Where there is no room for both borders, they share what there is.
    const room = Math.min(wanted, before + after)
    const first = room > 0 ? Math.round((room * before) / (before + after)) : 0
    this.#measures = measures
    this.#stored = [0, before, length - after, length]
    this.#stretched = [0, first, wanted - (room - first), wanted]

    if (pivot === undefined) this.from = start
    else {
      const anchor = Math.round(carry(pivot - start, this.#stored, this.#stretched))
      this.from = isFlipped ? anchor - wanted : -anchor
    }
    this.to = this.from + wanted
  }

  /** `posed` must lie from `from` to `to`. */
  storedAt(posed: number): number {
    const { start, length, wanted, isFlipped } = this.#measures
    const along = isFlipped ? this.to - 1 - posed : posed - this.from
    return start + (length === wanted ? along : Math.floor(carry(along + 0.5, this.#stretched, this.#stored)))
  }
}
