// Covers a sprite's colours with as few as it can, each within the threshold of those it stands for.
// It is greedy set cover, in which the stand-in may be any colour at all, so it takes one that spells short.
import { blue, type Color, green, red, rgb } from '../../shared/color/color.js'
import { distance, nearest, squaredDistance } from '../../shared/color/distance.js'
import { EXACT_INDEX } from '../../shared/color/palettes.js'

/** How many of a colour's neighbours are tried for its group. Others may still fall within the result. */
const MOST_TRIED = 48
/** How many waiting colours are looked at in each box of the grid. */
const MOST_PER_BOX = 32
/** The largest values with one digit and with two. */
const SHORT_LEVELS = [9, 99]
const INDEXED_COLORS = [...EXACT_INDEX.keys()]

/** For each of `colors`, which come weightiest first, the colour to draw instead. */
export function mergeColors(colors: Color[], threshold: number, hasExactIndices: boolean): Color[] {
  const waiting = new ColorGrid(colors, threshold)
  const standIns = new Map<Color, Color>()
  for (const seed of colors) {
    if (standIns.has(seed)) continue
    const group = gather(seed, waiting.near(seed), threshold)
    const standIn = shortestStandIn(group, threshold, hasExactIndices)
    for (const color of waiting.take(standIn)) standIns.set(color, standIn)
  }
  return colors.map((color) => standIns.get(color) ?? color)
}

interface Group {
  members: Color[]
  centre: Color
}

const covers = (centre: Color, members: Color[], threshold: number): boolean =>
  members.every((member) => distance(member, centre) <= threshold)

/** Adds neighbours to `seed`, nearest first, for as long as one colour can stand for them all. */
function gather(seed: Color, neighbours: Color[], threshold: number): Group {
  const group = { members: [seed], centre: seed }
  const nearestFirst = neighbours
    .map((color) => ({ color, away: distance(color, seed) }))
    .filter(({ away }) => away > 0 && away <= 2 * threshold)
    .sort((a, b) => a.away - b.away || a.color - b.color)
  for (const { color } of nearestFirst.slice(0, MOST_TRIED)) {
    const members = [...group.members, color]
    const centre = distance(color, group.centre) <= threshold ? group.centre : middleOf(members)
    if (centre === group.centre || covers(centre, members, threshold))
      Object.assign(group, { members, centre })
  }
  return group
}

function middleOf(colors: Color[]): Color {
  const middle = (channel: (color: Color) => number): number => {
    const values = colors.map(channel)
    return (Math.min(...values) + Math.max(...values)) >> 1
  }
  return rgb(middle(red), middle(green), middle(blue))
}

const digits = (value: number): number => String(value).length

/** The characters after `48;2;` or `48;5;`. */
function spelledLength(color: Color, hasExactIndices: boolean): number {
  const direct = digits(red(color)) + digits(green(color)) + digits(blue(color)) + 2
  const index = hasExactIndices ? EXACT_INDEX.get(color) : undefined
  return index === undefined ? direct : Math.min(direct, digits(index))
}

function shortestStandIn({ members, centre }: Group, threshold: number, hasExactIndices: boolean): Color {
  // No channel can move further than this and stay within the threshold.
  const reach = threshold / Math.SQRT2 + 1
  const levels = (value: number): number[] => [
    value,
    ...SHORT_LEVELS.filter((level) => level < value && value - level <= reach),
  ]
  const candidates = hasExactIndices ? [INDEXED_COLORS[nearest(centre, INDEXED_COLORS)]] : []
  for (const r of levels(red(centre))) {
    for (const g of levels(green(centre))) for (const b of levels(blue(centre))) candidates.push(rgb(r, g, b))
  }
  return candidates
    .filter((candidate) => covers(candidate, members, threshold))
    .reduce((best, candidate) => {
      const longerBy = spelledLength(candidate, hasExactIndices) - spelledLength(best, hasExactIndices)
      const isNearer = squaredDistance(candidate, centre) < squaredDistance(best, centre)
      return longerBy < 0 || (longerBy === 0 && isNearer) ? candidate : best
    }, centre)
}

/** The colours not yet covered, in boxes so that finding neighbours does not take longer as they grow many. */
class ColorGrid {
  readonly #boxes = new Map<number, Color[]>()
  readonly #threshold: number
  /** Colours within the threshold differ by less than this in each channel, so they are in adjoining boxes. */
  readonly #side: number

  constructor(colors: Color[], threshold: number) {
    this.#threshold = threshold
    this.#side = Math.ceil(threshold) + 1
    for (const color of colors) {
      const key = this.#keyOf(color)
      const box = this.#boxes.get(key)
      if (box) box.push(color)
      else this.#boxes.set(key, [color])
    }
  }

  near(color: Color): Color[] {
    return this.#boxesAround(color).flatMap((box) => box.slice(0, MOST_PER_BOX))
  }

  /** Removes and returns all colours within the threshold of `centre`. */
  take(centre: Color): Color[] {
    const taken: Color[] = []
    for (const box of this.#boxesAround(centre)) {
      let kept = 0
      for (const color of box) {
        if (distance(color, centre) <= this.#threshold) taken.push(color)
        else box[kept++] = color
      }
      box.length = kept
    }
    return taken
  }

  #keyOf(color: Color): number {
    const step = (value: number): number => Math.floor(value / this.#side) + 1
    return rgb(step(red(color)), step(green(color)), step(blue(color)))
  }

  #boxesAround(color: Color): Color[][] {
    const corner = this.#keyOf(color) - rgb(1, 1, 1)
    const found: Color[][] = []
    for (let i = 0; i < 27; i++) {
      const box = this.#boxes.get(corner + rgb(i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)))
      if (box) found.push(box)
    }
    return found
  }
}
