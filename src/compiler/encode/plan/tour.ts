import { ANY } from '../../../shared/color/color.js'
import { SPACE } from '../../../shared/dialects.js'
import { makePen } from '../print/pen.js'
import { type PlanContext, Stroke } from './stroke.js'

/**
 * The plan: strokes in painting order, between two empty ones that mark where the cursor starts and ends.
 * Strokes of one `phase` never paint each other's cells, so they may be put in any order.
 */
export type Tour = Stroke[]

/** An empty stroke that stands for the cursor at one end of a tour. */
export function marker(
  context: PlanContext,
  x: number,
  y: number,
  pen = makePen(ANY, ANY, false, context.encoding.dialect),
): Stroke {
  const stroke = new Stroke(context, pen, SPACE, y, x, x)
  stroke.phase = -1
  return stroke
}

/** A tour that has only its start. */
export const openTour = (context: PlanContext): Tour => [marker(context, 0, 0)]

/** Adds a stroke, and reshapes the one before to suit it. */
export function append(tour: Tour, stroke: Stroke): void {
  const last = tour[tour.length - 1]
  last.next = stroke
  stroke.prev = last
  stroke.index = tour.length
  tour.push(stroke)
  if (last.index > 0) last.refit()
}

/** Adds the marker for where the cursor must end. */
export function closeTour(tour: Tour, context: PlanContext): Tour {
  const end = marker(context, context.end?.x ?? 0, context.end?.y ?? 0)
  end.anywhere = !context.end
  append(tour, end)
  return tour
}

/** Brings `index`, `prev` and `next` in line with the array, from `first` to `last`. */
export function relink(tour: Tour, first: number, last: number): void {
  for (let i = first; i <= last + 1; i++) {
    tour[i].index = i
    tour[i].prev = tour[i - 1]
    tour[i - 1].next = tour[i]
  }
}

/** What all of a tour's moves, pens and paints cost, with no saved cursor. */
export function tourCost(tour: Tour): number {
  let cost = 0
  for (let i = 1; i < tour.length; i++) cost += tour[i].linkFrom(tour[i - 1]) + tour[i].cost
  return cost
}
