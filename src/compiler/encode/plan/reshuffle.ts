// The joint search over order and route. It takes a few neighbouring layers, puts them in another order,
// cuts and anneals their strokes afresh, and keeps the result if it is no dearer. Layers outside that window
// see the same cells painted before and after them, so their strokes stand.
import type { Random } from '../random.js'
import { placeAnchors } from './anchors.js'
import { anneal, type Schedule } from './anneal.js'
import { cutStrokes } from './cut.js'
import type { Layer } from './layers.js'
import { BYTE } from '../print/prices.js'
import type { PlanContext, Stroke } from './stroke.js'
import { append, closeTour, marker, openTour, relink, type Tour } from './tour.js'

const ROUND: Schedule = { sweeps: 128, heat: 0.6, reach: 32 }
const TRIAL_ANCHOR_REACH = 16
/** How many places a layer may move in one round. */
const LONGEST_MOVE = 8
/** Moves across more strokes than this are tried less often: they take long and seldom pay. */
const LARGE_WINDOW = 100
/** A layer beside the window is taken into it if it has fewer strokes than this. */
const SMALL_LAYER = 60
/** How much dearer the first rounds may leave the tour. */
const FIRST_ALLOWANCE = 2 * BYTE

/** A layer's strokes in the order in which they are painted. */
interface Coat {
  layer: Layer
  strokes: Stroke[]
}

/** `budget` counts the strokes annealed, over all rounds. The tour must be of one band. */
export function reshuffle(context: PlanContext, tour: Tour, budget: number, random: Random): Tour {
  // From here on the details have ranks too, so they may paint under each other.
  const coats = coatsOf(closeTour(cutAgain(context, openTour(context), coatsOf(tour), 0), context))
  const ends = [tour[0], tour[tour.length - 1]]

  for (let spent = 0; spent < budget;) {
    const { from, to, first, last } = chooseMove(coats, random)
    const before = coats[first - 1]?.strokes.at(-1) ?? ends[0]
    const after = coats[last + 1]?.strokes[0] ?? ends[1]
    const start = marker(context, before.leave, before.y, before.pen)
    const end = marker(context, after.enter, after.y, after.pen)
    end.anywhere = after.anywhere

    const window = coats.slice(first, last + 1)
    const oldCost = placeAnchors(context, tourOf(start, window, end), TRIAL_ANCHOR_REACH).cost
    const moved = window.toSpliced(from - first, 1).toSpliced(to - first, 0, coats[from])
    const trial = cutAgain(context, [start], moved, first)
    append(trial, end)
    anneal(trial, ROUND, random)
    spent += trial.length

    const allowance = FIRST_ALLOWANCE * Math.max(0, 1 - spent / budget)
    const isKept = placeAnchors(context, trial, TRIAL_ANCHOR_REACH).cost <= oldCost + allowance
    if (isKept) coatsOf(trial).forEach((coat, i) => (coats[first + i] = coat))
    else rank(window, first)
  }
  return tourOf(ends[0], coats, ends[1])
}

/** The layer at `from` goes to `to`, inside the window from `first` to `last`. Half the time it stays. */
function chooseMove(
  coats: Coat[],
  random: Random,
): { from: number; to: number; first: number; last: number } {
  for (;;) {
    const from = random.below(coats.length)
    const distance = random.below(2) * (1 + random.below(1 + random.below(LONGEST_MOVE)))
    const to = Math.max(0, Math.min(coats.length - 1, from + (random.below(2) ? distance : -distance)))
    const first = Math.min(from, to)
    const last = Math.max(from, to)
    const size = coats.slice(first, last + 1).reduce((sum, coat) => sum + coat.strokes.length, 0)
    if (from !== to && random.below(size) > LARGE_WINDOW) continue
    const isSmall = (at: number): boolean => at in coats && coats[at].strokes.length < SMALL_LAYER
    return {
      from,
      to,
      first: isSmall(first - 1) ? first - 1 : first,
      last: isSmall(last + 1) ? last + 1 : last,
    }
  }
}

function tourOf(start: Stroke, coats: Coat[], end: Stroke): Tour {
  const tour = [start, ...coats.flatMap((coat) => coat.strokes), end]
  relink(tour, 1, tour.length - 2)
  return tour
}

function rank(coats: Coat[], firstRank: number): void {
  coats.forEach((coat, i) => (coat.layer.rank = firstRank + i))
}

function coatsOf(tour: Tour): Coat[] {
  const coats = new Map<Layer, Coat>()
  for (const stroke of tour) {
    const { layer } = stroke
    if (!layer) continue
    if (!coats.has(layer)) coats.set(layer, { layer, strokes: [] })
    coats.get(layer)?.strokes.push(stroke)
  }
  return [...coats.values()]
}

/** Ranks `passes` in their order and appends the strokes that this gives, as near to their old route as can be. */
function cutAgain(context: PlanContext, tour: Tour, coats: Coat[], firstRank: number): Tour {
  const startOf = ({ y, from }: Stroke): number => y * context.width + from
  rank(coats, firstRank)
  for (const { layer, strokes } of coats) {
    const oldPlaces = new Map(strokes.map((stroke, place) => [startOf(stroke), place]))
    let place = 0
    const placed = cutStrokes(context, layer, tour[tour.length - 1].pen).map((stroke) => {
      // A stroke that has been split off stays behind the one it was part of.
      place = oldPlaces.get(startOf(stroke)) ?? place
      return { stroke, place }
    })
    for (const { stroke, place } of placed.sort((a, b) => a.place - b.place)) {
      const { enter, leave, from, to, brush } = strokes[place]
      const isSame = from === stroke.from && to === stroke.to && brush === stroke.brush
      if (isSame && enter >= stroke.lo && leave <= stroke.hi) stroke.shape(enter, leave)
      stroke.phase = layer.rank
      append(tour, stroke)
    }
  }
  return tour
}
