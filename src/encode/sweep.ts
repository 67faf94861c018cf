// The planner between two frames of a game: the same layers, pens and prices, nearest first, and no search.
// It knows where it is on the screen, so it needs no saved cursor to come back from the last column.
import { ANY } from '../color/color.js'
import { type Cells, type Encoding, FULL_BLOCK, mirrored, SPACE } from './grid.js'
import type { Point } from '../shapes.js'
import { choosePen, swappedIfCheaper } from './plan/halves.js'
import { findBands, type Layer, type Run } from './plan/layers.js'
import { visitCheapestFirst } from './plan/nearest.js'
import { type Attributes, changePen, makePen, penCost, resetSequence } from './print/pen.js'
import { BYTE } from './print/prices.js'
import { ESC, spellingFor } from './print/spelling.js'

const LAYER_WINDOW = 128
const STROKE_WINDOW = 32
/** In cells: spaces over what is painted later are shorter than a move up to here, and so is a █ for a space. */
const LONGEST_BRIDGE = 3
const LONGEST_BLOCKS = 2
/** How far a stroke of spaces goes under later layers, since ECH makes its length free. */
const LONGEST_UNDERCOAT = 40
/** What holds a layer of one colour back, and one that brings in a colour for each of up to three that share it. */
const SOLID_WAIT = 20 * BYTE
const SHARED_WAIT = 3 * BYTE

/** Runs side by side that one pen paints, with spaces over the gaps between them. */
interface Stretch {
  y: number
  from: number
  to: number
  text: string
  isPlain: boolean
}

type SweepEncoding = Pick<Encoding, 'dialect' | 'style' | 'halves'>

/** Paints `cells` with their top left at `origin`. With `isWide`, each glyph takes the cell after it too. */
export function sweep(cells: Cells, encoding: SweepEncoding, origin: Point, isWide: boolean): string {
  const { width, height } = cells
  const spelling = spellingFor(encoding.dialect, 'size', Math.max(width, height))
  const painted = new Uint8Array(width * height)
  const isWaiting = (run: Run | undefined): run is Run =>
    run !== undefined && painted[run.y * width + run.from] === 0
  let pen = makePen(ANY, ANY, false, encoding.dialect)
  let held: Attributes | undefined
  /** For each colour, how many of the layers that wait have it. */
  const demand = new Map<number, number>()
  const count = ({ pen: { fg, bg } }: Layer, by: number): void => {
    for (const color of [fg, bg]) demand.set(color, (demand.get(color) ?? 0) + by)
  }
  let text = ''
  let [x, y] = [0, 0]
  let isLost = true

  const moveCost = (to: Pick<Run, 'y' | 'from'>): number =>
    spelling.downCost(to.y - y) + spelling.acrossCost(to.from - x)

  const paint = (stroke: Stretch): void => {
    const jump = `${ESC}[${origin.y + stroke.y + 1};${origin.x + stroke.from + 1}H`
    const move = spelling.down(stroke.y - y) + spelling.across(stroke.from - x)
    const erase = spelling.erase(stroke.to - stroke.from)
    const erases = stroke.isPlain && spelling.can.erases && erase.length < stroke.text.length
    text += (isLost || jump.length < move.length ? jump : move) + (erases ? erase : stroke.text)
    x = erases ? stroke.from : stroke.to
    y = stroke.y
    isLost = isWide || x === width
  }

  const strokesOf = (layer: Layer, swapped: boolean): Stretch[] => {
    const isPlain = layer.pen.fg === ANY && !swapped
    /** The glyph with which the pen shows a waiting run, if that pays. A neighbour of one colour saves a move. */
    const glyphFor = (run: Run | undefined): number => {
      if (!isWaiting(run)) return 0
      const { fg, bg } = run.layer.pen
      if (run.layer === layer) return swapped ? mirrored(run.glyph) : run.glyph
      if (fg !== ANY || layer.pen.fg === ANY) return 0
      return bg === pen.bg
        ? SPACE
        : bg === pen.fg && bg >= 0 && run.to - run.from <= LONGEST_BLOCKS
          ? FULL_BLOCK
          : 0
    }
    const longestGap = isPlain && spelling.can.erases ? LONGEST_UNDERCOAT : LONGEST_BRIDGE
    const strokes: Stretch[] = []
    for (const first of layer.runs) {
      if (!isWaiting(first)) continue
      let run: Run | undefined = first
      while (run.left && glyphFor(run.left)) run = run.left
      const stroke = { y: run.y, from: run.from, to: run.from, text: '', isPlain }
      for (; isWaiting(run) && run.from - stroke.to <= longestGap; run = run.right) {
        const glyph = glyphFor(run)
        if (glyph === 0) continue
        stroke.text += ' '.repeat(run.from - stroke.to) + spelling.print(glyph, run.to - run.from)
        stroke.to = run.to
        painted[run.y * width + run.from] = 1
      }
      strokes.push(stroke)
    }
    return strokes
  }

  const costToReach = (layer: Layer): number => {
    const { runs, pen: own } = layer
    const move = Math.min(moveCost(runs[0]), moveCost(runs[runs.length - 1]))
    const change = penCost(pen, (encoding.halves && swappedIfCheaper(pen, layer, runs.length)) || own)
    // Each layer's colours must be set some time: only a colour that is already held saves anything.
    const cost = move + change - Math.max(own.fgCost, own.bgCost)
    // Layers of one colour wait, as their neighbours take many of their runs along. The largest can go under the rest.
    if (own.fg === ANY) return cost + SOLID_WAIT - Math.min(runs.length, SOLID_WAIT / 2)
    // A colour that many layers still need is kept for leaving the one that is held, when that has run out.
    const isHeld = own.fg === pen.fg || own.fg === pen.bg
    return cost + SHARED_WAIT * Math.min(demand.get(isHeld ? own.bg : own.fg) ?? 0, 3)
  }

  const paintLayer = (layer: Layer): void => {
    count(layer, -1)
    const runCount = layer.runs.filter(isWaiting).length
    if (runCount === 0) return
    const choice = choosePen(encoding, pen, layer, runCount)
    pen = choice.pen
    const change = changePen(held, pen, encoding)
    held = change.held
    text += change.text
    // Going up is a byte cheaper than going down, so a layer is best painted from the bottom.
    const strokes = strokesOf(layer, choice.swapped).sort((a, b) => b.y - a.y)
    visitCheapestFirst(strokes, STROKE_WINDOW, moveCost, paint)
  }

  for (const { layers } of findBands(cells, encoding)) {
    for (const layer of layers) count(layer, 1)
    visitCheapestFirst(layers, LAYER_WINDOW, costToReach, paintLayer)
  }
  return text && text + resetSequence(encoding.dialect)
}
