// What each effort does. A higher effort starts with all that the lower ones do, so it is never worse.
// Work is counted in steps, never in time, so the result is the same on every machine.
//
// Row by row, each change of colour costs about 18 bytes, so the planner treats a sprite as a painting instead. A pen
// is the colours and style in force, and a run is cells side by side that look the same. A stroke is a stretch of a row
// that is painted without a move. A tour is all the strokes in order, and a phase is a part of it whose order is free.
//
// A plan is made in these steps, whose files are in plan/:
//
// 1. Layers (`layers.ts`). All the runs that one pen paints form a layer, so each colour is set once.
// 2. Order (`order.ts`). An early layer may paint straight through cells that later ones cover. A local search orders
//    the layers so that as many runs as possible join up. Small layers go last, in whatever order is nearest.
// 3. Strokes (`cut.ts`, `stroke.ts`). Joined runs become strokes. A stroke prints, which moves the cursor, or fills
//    with ECH, which does not. It may start or end in covered cells to save a move.
// 4. Route (`route.ts`). The strokes are visited nearest first. Moves are lopsided: up is 2 bytes, down 3, left 1.
// 5. Annealing (`anneal.ts`, `moves.ts`). Stretches of the route are swapped and reversed, and the strokes at the
//    cuts reshaped.
// 6. Joint search (`reshuffle.ts`). A few neighbouring layers are put in another order, cut and annealed again, and
//    kept if the true cost is no higher.
// 7. Anchors (`anchors.ts`). A shortest-path pass places `ESC 7` and `ESC 8` where they beat a plain move.
//
// `fast` skips 5 and 6, `normal` anneals briefly, and `max` does it all. Plain row by row competes with each. Every
// search looks at a bounded window, so time grows with the cells. More search does not pay: ten times the annealing
// gains about 0.001 of the size ratio, and setting a colour twice costs more bytes than the strokes that it saves.
//
// `spelling.ts` and `pen.ts` hold how each move, paint and colour is written, and measure costs from that very text,
// by `prices.ts`: bytes and a little for each paint, or with `optimize=speed` Conhost's nanoseconds. For speed,
// `pairs.ts` first anneals which two colours share a pass, and in what order, on the strokes that each row needs.
//
// In `half` a layer is a pair of colours. Either may be the foreground, so the planner picks ▀, ▄, █ or a space by
// the colours already set (`halves.ts`). With a threshold, greedy set cover first chooses the colours
// (`color/merge.ts`).
import { ANY } from '../../shared/color/color.js'
import { Random } from './random.js'
import { placeAnchors } from './plan/anchors.js'
import { anneal, type Schedule } from './plan/anneal.js'
import type { Band } from './plan/layers.js'
import { penCost } from './print/pen.js'
import { printTour } from './print/printer.js'
import { reshuffle } from './plan/reshuffle.js'
import { routeByLayers, routeByRows } from './plan/route.js'
import { BYTE, bytesIn } from './print/prices.js'
import type { Tour } from './plan/tour.js'
import { canPair, pairUp } from './plan/pairs.js'
import { type PlanContext, usesSavedCursor } from './plan/stroke.js'

const NORMAL: Schedule = { sweeps: 32, heat: 0.3, reach: 12 }
const MAX: Schedule = { sweeps: 1500, heat: 0.6, reach: 64 }
/** How many moves one saved cursor position may serve. */
const ANCHOR_REACH = { fast: 4, normal: 16, max: 256 }
/** The joint search gets a fixed budget, which is what helps small sprites, and some more for each stroke. */
const RESHUFFLE_BASE = 11_000
const RESHUFFLE_PER_STROKE = 12
/** Past this many strokes, `max` spreads the same work thinner. */
const MOST_STROKES_IN_FULL = 5000

const EFFORTS = ['fast', 'normal', 'max'] as const
/** How often the search for pairs of colours looks at each run. */
const PAIRING = { fast: 30, normal: 1500, max: 15_000 }
const PAIRED_SWEEPS = 400

/** Strings that each draw `bands`. The caller keeps the best. */
export function* attempts(context: PlanContext, bands: Band[]): Generator<string> {
  const { effort, halves, optimize } = context.encoding
  const print = (planned: Tour, reach: number): string =>
    printTour(context, planned, placeAnchors(context, planned, reach).flags)
  let tour = routeByLayers(context, bands)
  const greedy = print(tour, ANCHOR_REACH.fast)
  yield greedy
  // Where few colours repeat, as in noise, there is nothing to gain by visiting them one by one.
  if (halves || leastRowByRowCost(bands) < bytesIn(greedy) * BYTE) {
    yield print(routeByRows(context, bands), ANCHOR_REACH.normal)
  }
  // A block in the last column needs the saved cursor, which also means that there is one band.
  if (optimize === 'speed' && usesSavedCursor(context.encoding) && canPair(bands[0])) {
    for (const each of EFFORTS.slice(0, EFFORTS.indexOf(effort) + 1)) {
      const random = new Random(1)
      const { band, order } = pairUp(
        context,
        bands[0],
        PAIRING[each] * Math.min(1, MOST_STROKES_IN_FULL / bands[0].runs.length),
        random,
      )
      const paired = routeByLayers(context, [band], () => order)
      if (each !== 'fast') anneal(paired, each === 'max' ? { ...MAX, sweeps: PAIRED_SWEEPS } : NORMAL, random)
      yield print(paired, ANCHOR_REACH[each])
    }
    if (bands[0].layers.length > 1) return
  }
  if (effort === 'fast') return

  const random = new Random(1)
  anneal(tour, NORMAL, random)
  yield print(tour, ANCHOR_REACH.normal)
  if (effort === 'normal') return

  const share = Math.min(1, MOST_STROKES_IN_FULL / tour.length)
  anneal(tour, { ...MAX, sweeps: Math.ceil(MAX.sweeps * share) }, random)
  yield print(tour, ANCHOR_REACH.max)
  if (!context.spelling.can.revisits) return
  // A handful of strokes has few orders to try.
  const base = Math.min(RESHUFFLE_BASE, 16 * tour.length * tour.length)
  tour = reshuffle(context, tour, base + RESHUFFLE_PER_STROKE * tour.length * share, random)
  yield print(tour, ANCHOR_REACH.max)
}

/** What the colour changes alone cost in reading order. */
function leastRowByRowCost(bands: Band[]): number {
  let cost = 0
  for (const { runs } of bands) {
    for (let i = 1; i < runs.length; i++) {
      const held = runs[i - 1].layer.pen
      const { pen } = runs[i].layer
      // Behind a space the right foreground may still be held.
      if (held.fg !== ANY || pen.fg === ANY) cost += penCost(held, pen)
    }
  }
  return cost
}
