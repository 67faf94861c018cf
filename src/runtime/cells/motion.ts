// Finds how the picture has moved between two frames. It looks only at the cells, so it works for a tile map as well
// as for one large sprite, and each row may move by itself, as with parallax or under a status line.
import type { Surface } from './surface.js'

/** All rows move `down`, and then each moves `across`. */
export interface Motion {
  down: number
  across: number[]
}

/** Two frames with one number for each cell. Unlike cells may share one, which can only make a shift a worse choice. */
export interface Sketches {
  before: Int32Array
  after: Int32Array
  width: number
  height: number
}

/** How many stretches of the new frame are looked for in the old, and how many cells each has. */
const PROBES = 24
const PROBE_LENGTH = 6
const MOST_CANDIDATES = 3
/** In rows a frame. */
const FURTHEST_SCROLL = 8
/** What it takes to shift a row, counted in runs painted: about ten bytes each. */
const SHIFT_COST = 2

/** Writes a number for each of a frame's cells into `target`. */
export function sketch({ upper, lower, mark }: Surface, target: Int32Array): void {
  for (let at = 0; at < target.length; at++)
    target[at] = Math.imul(upper[at] + mark[at], 0x9e3779b1) ^ lower[at]
}

/** The motion that leaves least to paint, if any is better than none. */
export function findMotion(sketches: Sketches, mayScroll: boolean): Motion | undefined {
  const { width, height } = sketches
  const still = Array.from({ length: height }, (_, y) => runsToPaint(sketches, y, 0, 0, width))
  let least = still.reduce((sum, runs) => sum + runs, 0)
  if (least <= SHIFT_COST) return undefined

  const candidates = likelyShifts(sketches, still, mayScroll)
  let best: Motion | undefined
  for (const down of new Set(candidates.map(({ dy }) => dy))) {
    const across: number[] = []
    let cost = down === 0 ? 0 : 2 * SHIFT_COST
    for (let y = 0; y < height && cost < least; y++) {
      let fewest = down === 0 ? still[y] : runsToPaint(sketches, y, 0, down, width)
      across[y] = 0
      for (const { dx, dy } of candidates) {
        if (dy !== down || dx === 0) continue
        const runs = SHIFT_COST + runsToPaint(sketches, y, dx, dy, fewest - SHIFT_COST)
        if (runs < fewest) across[y] = dx
        fewest = Math.min(fewest, runs)
      }
      cost += fewest
    }
    if (cost < least) best = { down, across }
    least = Math.min(least, cost)
  }
  return best
}

/** The runs of row `y` that would be wrong after a shift. It stops counting at `limit`. */
function runsToPaint(
  { before, after, width, height }: Sketches,
  y: number,
  dx: number,
  dy: number,
  limit: number,
): number {
  const start = y * width
  const back = dy * width + dx
  // The cells that the shift fills with what was on the screen.
  const first = y - dy >= 0 && y - dy < height ? start + Math.max(0, dx) : start + width
  const end = start + width + Math.min(0, dx)
  let runs = 0
  let lastWrong = -2
  for (let at = start; at < start + width; at++) {
    if (at >= first && at < end && after[at] === before[at - back]) continue
    if (lastWrong !== at - 1 || after[at] !== after[at - 1]) runs++
    if (runs >= limit) break
    lastWrong = at
  }
  return runs
}

/** Each probe votes for every shift that would explain it. Among equals the smallest wins, as tiles repeat. */
function likelyShifts(sketches: Sketches, still: number[], mayScroll: boolean): { dx: number; dy: number }[] {
  const { before, after, width, height } = sketches
  const votes = new Map<number, { dx: number; dy: number; rank: number }>()
  const starts = width - PROBE_LENGTH + 1
  const rows = mayScroll ? FURTHEST_SCROLL : 0
  for (let i = 0; i < PROBES; i++) {
    const y = Math.floor(((i + 0.5) * height) / PROBES)
    const x = still[y] > 0 ? findEdge(sketches, y * width, starts, 37 * i) : -1
    if (x < 0) continue
    const probe = y * width + x
    for (let row = Math.max(0, y - rows); row < Math.min(height, y + rows + 1); row++) {
      const reach = row === y ? width : 2 * FURTHEST_SCROLL
      const end = Math.min(starts, x + reach + 1)
      for (let column = Math.max(0, x - reach); column < end; column++) {
        let length = 0
        while (length < PROBE_LENGTH && after[probe + length] === before[row * width + column + length])
          length++
        if (length < PROBE_LENGTH) continue
        const [dx, dy] = [x - column, y - row]
        const key = 2 * width * dy + dx
        const vote = votes.get(key) ?? { dx, dy, rank: -Math.abs(dx) / width - Math.abs(dy) / height }
        vote.rank++
        votes.set(key, vote)
      }
    }
  }
  return [...votes.values()].sort((a, b) => b.rank - a.rank).slice(0, MOST_CANDIDATES)
}

/** The column of an edge that has changed, from `first` on and round, or -1. A flat stretch would be found all over. */
function findEdge({ before, after }: Sketches, start: number, columns: number, first: number): number {
  for (let tried = 0; tried < columns; tried++) {
    const at = start + ((first + tried) % columns)
    if (after[at] !== before[at] && after[at] !== after[at + 1]) return at - start
  }
  return -1
}
