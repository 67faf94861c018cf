// First tours, built greedily: layer by layer and nearest first, or plainly row by row.
import { cutStrokes } from './cut.js'
import { swappedGlyph } from '../grid.js'
import { choosePen, swappedIfCheaper } from './halves.js'
import type { Band, Layer, Run } from './layers.js'
import { visitCheapestFirst } from './nearest.js'
import { orderLayers, rankLayers } from './order.js'
import { penCost } from '../print/pen.js'
import { type PlanContext, Stroke } from './stroke.js'
import { append, closeTour, openTour, type Tour } from './tour.js'

/** How many of the waiting strokes or layers are weighed for each step. */
const CHOICES = 32

/** `orderOf` gives the layers that paint under others, in order. */
export function routeByLayers(context: PlanContext, bands: Band[], orderOf = orderLayers): Tour {
  const tour = openTour(context)
  let phase = 0
  for (const { layers } of bands) {
    const order = orderOf(layers)
    rankLayers(layers, order)
    for (const layer of order) paintLayer(context, tour, layer, phase++)
    const details = layers.filter((layer) => layer.rank === order.length)
    visitCheapestFirst(
      details,
      CHOICES,
      (layer) => costToReach(context, tour[tour.length - 1], layer),
      (layer) => paintLayer(context, tour, layer, phase),
    )
    phase++
  }
  return closeTour(tour, context)
}

/** Paints every run in reading order. */
export function routeByRows(context: PlanContext, bands: Band[]): Tour {
  const tour = openTour(context)
  for (const { layer, glyph, y, from, to } of bands.flatMap((band) => band.runs)) {
    const { pen, swapped } = choosePen(context.encoding, tour[tour.length - 1].pen, layer, 1)
    const stroke = new Stroke(context, pen, swapped ? swappedGlyph(glyph) : glyph, y, from, to)
    stroke.phase = y
    append(tour, stroke)
  }
  return closeTour(tour, context)
}

function costToReach({ spelling, encoding }: PlanContext, last: Stroke, layer: Layer): number {
  const { runs } = layer
  const moveTo = (run: Run): number =>
    spelling.downCost(run.y - last.y) + spelling.acrossCost(run.from - last.leave)
  const move = Math.min(moveTo(runs[0]), moveTo(runs[runs.length - 1]))
  const pen = (encoding.halves && swappedIfCheaper(last.pen, layer, runs.length)) || layer.pen
  // Each layer's colours must be set some time: only a colour that is already held saves anything.
  return move + penCost(last.pen, pen) - Math.max(pen.fgCost, pen.bgCost)
}

function paintLayer(context: PlanContext, tour: Tour, layer: Layer, phase: number): void {
  let last = tour[tour.length - 1]
  const strokes = cutStrokes(context, layer, last.pen)
  // Going up is a byte cheaper than going down, so a layer is best painted from the bottom.
  strokes.sort((a, b) => b.y - a.y)
  visitCheapestFirst(
    strokes,
    CHOICES,
    (stroke) => context.spelling.downCost(stroke.y - last.y) + stroke.approachCost(last.leave),
    (stroke) => {
      stroke.phase = phase
      stroke.approach(last.leave)
      append(tour, stroke)
      last = stroke
    },
  )
}
