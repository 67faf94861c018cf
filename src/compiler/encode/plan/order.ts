// Which layer goes first. An early layer can paint straight through the cells of later ones, joining
// several of its runs into one stroke.
import type { Layer, Run } from './layers.js'

/** How many runs a stroke may pass over on its way to the next one of its own. */
export const LONGEST_GAP = 24
/** Only this many layers are tried in other places; the search is quadratic in them. */
const MOST_SEARCHED = 48
/** A layer with fewer runs than this gains more from being free to go anywhere than from painting under others. */
const FEWEST_RUNS = 6
const MOST_PASSES = 3
/** Roughly the bytes saved by needing one move fewer, and by being able to start further left. */
const JOIN_GAIN = 5
const STRETCH_GAIN = 1

/** About `gain` bytes are saved if `layer` comes before all of `over`. */
interface Preference {
  layer: Layer
  over: Layer[]
  gain: number
}

/**
 * The layers that paint under others, in order. The rest are details: they come last, paint nothing but
 * their own cells, and may be visited in whatever order is nearest.
 */
export function orderLayers(layers: Layer[]): Layer[] {
  const order = layers
    .filter((layer) => layer.runs.length >= FEWEST_RUNS)
    .sort((a, b) => b.runs.length - a.runs.length)
  const searched = order.slice(0, MOST_SEARCHED)
  if (searched.length < 2) return order

  rankLayers(layers, searched)
  const preferences = new Map<Layer, Preference[]>(searched.map((layer) => [layer, []]))
  for (const preference of searched.flatMap((layer) => preferencesOf(layer, searched.length))) {
    for (const layer of [preference.layer, ...preference.over]) preferences.get(layer)?.push(preference)
  }
  for (let pass = 0, moved = true; pass < MOST_PASSES && moved; pass++) {
    moved = false
    for (const [layer, concerning] of preferences)
      moved = moveToBestPlace(searched, layer, concerning) || moved
  }
  return [...searched, ...order.slice(MOST_SEARCHED)]
}

/** Ranks `order` from 0, and gives all other layers the one rank after that. */
export function rankLayers(layers: Layer[], order: Layer[]): void {
  for (const layer of layers) layer.rank = order.length
  order.forEach((layer, rank) => (layer.rank = rank))
}

/** A run's rough cost in bytes: a space a cell, or one counted sequence. */
const paintBytes = (cells: number): number => Math.min(cells, 4)

function preferencesOf(layer: Layer, searchedCount: number): Preference[] {
  const preferences: Preference[] = []
  for (const run of layer.runs) {
    const over: Layer[] = []
    let other: Run | undefined = run.right
    for (let passed = 0; other && other.layer !== layer && passed < LONGEST_GAP; passed++) {
      if (other.layer.rank < searchedCount && !over.includes(other.layer)) over.push(other.layer)
      other = other.right
    }
    if (other?.layer === layer && other.glyph === run.glyph && over.length > 0) {
      const apart = paintBytes(run.to - run.from) + JOIN_GAIN + paintBytes(other.to - other.from)
      preferences.push({ layer, over, gain: apart - paintBytes(other.to - run.from) })
    }
    // A run that may start further left can line up with the row before it.
    if (run.left && run.left.layer !== layer && run.left.layer.rank < searchedCount) {
      preferences.push({ layer, over: [run.left.layer], gain: STRETCH_GAIN })
    }
  }
  return preferences
}

function moveToBestPlace(order: Layer[], layer: Layer, preferences: Preference[]): boolean {
  const home = layer.rank
  const placeOf = (other: Layer): number => (other.rank > home ? other.rank - 1 : other.rank)
  // step[p]: what is gained or lost by standing at place p rather than just before it.
  const step = new Array<number>(order.length).fill(0)
  for (const preference of preferences) {
    let earliest = Infinity
    for (const other of preference.over) if (other !== layer) earliest = Math.min(earliest, placeOf(other))
    if (preference.layer === layer) step[earliest + 1] -= preference.gain
    else if (placeOf(preference.layer) < earliest) step[placeOf(preference.layer) + 1] += preference.gain
  }
  for (let place = 1; place < step.length; place++) step[place] += step[place - 1]
  const best = step.indexOf(Math.max(...step))
  if (step[best] === step[home]) return false

  order.splice(best, 0, ...order.splice(home, 1))
  order.forEach((each, rank) => (each.rank = rank))
  return true
}
