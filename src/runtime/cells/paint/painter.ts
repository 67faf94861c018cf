// Paints the cells that differ between two frames, a layer at a time. Its time grows with those cells, and no faster.
import { OWN_BACKGROUND, OWN_FOREGROUND } from '../../../shared/art/pixel.js'
import { FULL_BLOCK, LOWER_HALF, SPACE, UPPER_HALF } from '../../../shared/dialects.js'
import { clusterOf, glyphOf, styleOf } from '../../text/marks.js'
import type { Surface } from '../surface.js'
import { Agenda } from './agenda.js'
import { NONE, PIXELS, Runs } from './runs.js'
import { sequenceLength, type Writer } from './writer.js'

/** By which halves have the foreground: 1 for the upper, and 2 for the lower. */
const BLOCKS = [SPACE, UPPER_HALF, LOWER_HALF, FULL_BLOCK]
/** How many strokes are looked at to find the nearest. */
const WINDOW = 4
/** In cells: spaces over what is painted later are shorter than a move up to here, and so is a █ for a space. */
const LONGEST_BRIDGE = 3
const LONGEST_BLOCKS = 2
/** How far a stroke of spaces goes under later layers, since ECH makes its length free. */
const LONGEST_UNDERCOAT = 40

/**
 * The painter of a frame's changed cells, pen by pen.
 * A stroke is runs side by side that are painted without a move. It may cross runs that still wait:
 *
 *     wanted    ▀▀ab▄c     a, b: cells of other colours; c: a solid cell in one of the pen's
 *     stroke    ▀▀  ▄c     the two spaces are painted over later
 */
export class Painter {
  readonly #writer: Writer
  readonly #runs: Runs
  readonly #agenda: Agenda
  /** By run: the layer whose stroke paints it, or `NONE` while it waits. */
  readonly #paintedBy: Int32Array
  /** The first and last run of each stroke of the layer in hand. */
  readonly #starts: Int32Array
  readonly #ends: Int32Array

  /** It serves frames of up to this many cells. */
  constructor(writer: Writer, cells: number) {
    this.#writer = writer
    this.#runs = new Runs(cells)
    this.#agenda = new Agenda(this.#runs, cells)
    this.#paintedBy = new Int32Array(cells)
    this.#starts = new Int32Array(cells)
    this.#ends = new Int32Array(cells)
  }

  /** Writes what turns `before` into `after`. */
  paint(before: Surface, after: Surface): void {
    const runs = this.#runs
    const agenda = this.#agenda
    runs.find(before, after)
    this.#paintedBy.fill(NONE, 0, runs.count)
    agenda.start()
    for (let layer = agenda.take(this.#writer); layer !== NONE; layer = agenda.take(this.#writer))
      this.#paintLayer(layer, after)
    // Clusters come last, when nothing more can break one.
    for (const at of runs.clusters) this.#paintCluster(at, after)
  }

  #paintLayer(layer: number, frame: Surface): void {
    const runs = this.#runs
    let run = runs.lastRun[layer]
    while (run !== NONE && this.#paintedBy[run] !== NONE) run = runs.earlier[run]
    if (run === NONE) return
    this.#takePen(layer)

    const isBlank = this.#agenda.isSolid(layer) && runs.layers.first[layer] !== OWN_FOREGROUND
    let count = 0
    // From the bottom, since going up is a byte cheaper than going down.
    for (; run !== NONE; run = runs.earlier[run]) {
      if (this.#paintedBy[run] !== NONE) continue
      this.#paintedBy[run] = layer
      this.#starts[count] = this.#extend(run, -1, layer, isBlank)
      this.#ends[count] = this.#extend(run, 1, layer, isBlank)
      count++
    }
    for (let done = 0; done < count; done++) {
      const nearest = this.#nearest(done, Math.min(count, done + WINDOW))
      this.#paintStroke(this.#starts[nearest], this.#ends[nearest], layer, isBlank, frame)
      for (let i = nearest; i > done; i--) {
        this.#starts[i] = this.#starts[i - 1]
        this.#ends[i] = this.#ends[i - 1]
      }
    }
  }

  /** Sets a layer's colours, whichever way round needs less. */
  #takePen(layer: number): void {
    const writer = this.#writer
    const { layers } = this.#runs
    const fg = layers.first[layer]
    const bg = layers.second[layer]
    const kind = layers.third[layer]
    if (kind !== PIXELS) writer.setPen(fg, bg, kind - 1)
    else if (fg === OWN_FOREGROUND && bg === OWN_FOREGROUND) writer.setPen(OWN_FOREGROUND, writer.bg, 0)
    else if (fg === bg) writer.setPen(writer.fg, bg, 0)
    else if (fg !== OWN_FOREGROUND && bg !== OWN_BACKGROUND && (fg === writer.bg || bg === writer.fg))
      writer.setPen(bg, fg, 0)
    else writer.setPen(fg, bg, 0)
  }

  /** Takes the runs to one side of `run` into its stroke, and gives the furthest. `way` is 1 or -1. */
  #extend(run: number, way: number, layer: number, isBlank: boolean): number {
    const { from, to, y, count } = this.#runs
    const longestGap = isBlank && this.#writer.can.erases ? LONGEST_UNDERCOAT : LONGEST_BRIDGE
    let furthest = run
    let gap = 0
    for (let next = run + way; next >= 0 && next < count && gap <= longestGap; next += way) {
      const touches = way > 0 ? from[next] === to[next - 1] : to[next] === from[next + 1]
      if (!touches || y[next] !== y[run] || this.#paintedBy[next] !== NONE) break
      if (this.#runs.layer[next] === layer || (!isBlank && this.#comesAlong(next))) {
        this.#paintedBy[next] = layer
        furthest = next
        gap = 0
      } else {
        gap += to[next] - from[next]
      }
    }
    return furthest
  }

  /** Whether a run of another layer is solid in one of the pen's colours, and so saves a move if it is painted now. */
  #comesAlong(run: number): boolean {
    const runs = this.#runs
    const { fg, bg, style } = this.#writer
    const color = runs.layers.first[runs.layer[run]]
    const isInPen = color === bg || (color === fg && runs.to[run] - runs.from[run] <= LONGEST_BLOCKS)
    return isInPen && style === 0 && this.#agenda.isSolid(runs.layer[run])
  }

  #nearest(first: number, end: number): number {
    const { from, y } = this.#runs
    let nearest = first
    let least = 1e9
    for (let i = first; i < end; i++) {
      const cost = this.#writer.stepsTo(from[this.#starts[i]], y[this.#starts[i]])
      if (cost < least) {
        nearest = i
        least = cost
      }
    }
    return nearest
  }

  #paintStroke(first: number, last: number, layer: number, isBlank: boolean, frame: Surface): void {
    const writer = this.#writer
    const { from, to, y } = this.#runs
    writer.moveTo(from[first], y[first])
    const length = to[last] - from[first]
    if (isBlank && writer.can.erases && sequenceLength(length) < length) {
      writer.sequence(length, 'X')
      return
    }
    const start = y[first] * frame.width
    for (let run = first; run <= last; run++) {
      if (this.#paintedBy[run] === layer) this.#printCells(start + from[run], start + to[run], frame)
      else writer.print(SPACE, to[run] - from[run])
    }
    if (writer.x === frame.width) writer.isLost = true
  }

  #printCells(from: number, to: number, frame: Surface): void {
    const { upper, lower, mark } = frame
    const { bg } = this.#writer
    for (let at = from, end = from + 1; at < to; at = end++) {
      while (end < to && frame.equalsAt(end, frame, at)) end++
      const block = BLOCKS[(upper[at] === bg ? 0 : 1) + (lower[at] === bg ? 0 : 2)]
      this.#writer.print(glyphOf(mark[at]) || block, end - at)
    }
  }

  #paintCluster(at: number, { width, upper, lower, mark }: Surface): void {
    const cluster = clusterOf(mark[at])
    if (!cluster) return
    this.#writer.setPen(upper[at], lower[at], styleOf(mark[at]))
    this.#writer.printCluster(cluster, at % width, Math.floor(at / width))
  }
}
