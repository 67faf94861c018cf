// Finds how the picture has moved between two frames. It looks only at the cells, so it works for a tile map as well
// as for one large sprite, and each row may move by itself, as with parallax or under a status line.
import type { Surface } from './surface.js'

/** All rows move `down`, and then each moves `across`. */
export interface Motion {
  down: number
  across: number[]
}

/** How many stretches of the new frame are looked for in the old, and how many cells each has. */
const PROBES = 24
const PROBE_LENGTH = 6
const MOST_CANDIDATES = 3
/** In rows a frame. */
const FURTHEST_SCROLL = 8
/** What it takes to shift a row, counted in runs painted: about ten bytes each. */
const SHIFT_COST = 2

export function findMotion(before: Surface, after: Surface, mayScroll: boolean): Motion | undefined {
  const rows = [...Array(after.height).keys()]
  const still = rows.map((y) => runsToPaint(before, after, y, 0, 0, Infinity))
  let least = still.reduce((sum, runs) => sum + runs, 0)
  if (least <= SHIFT_COST) return undefined

  const candidates = likelyShifts(before, after, mayScroll)
  let best: Motion | undefined
  for (const down of new Set(candidates.map(([, dy]) => dy))) {
    let cost = down === 0 ? 0 : 2 * SHIFT_COST
    const across = rows.map((y) => {
      let [chosen, fewest] = [0, down === 0 ? still[y] : runsToPaint(before, after, y, 0, down, Infinity)]
      for (const [dx, dy] of candidates) {
        if (dy !== down || dx === 0) continue
        const runs = SHIFT_COST + runsToPaint(before, after, y, dx, dy, fewest)
        if (runs < fewest) [chosen, fewest] = [dx, runs]
      }
      cost += fewest
      return chosen
    })
    if (cost < least) [best, least] = [{ down, across }, cost]
  }
  return best
}

/** The runs of row `y` that would be wrong after a shift. It stops counting at `limit`. */
function runsToPaint(
  before: Surface,
  after: Surface,
  y: number,
  dx: number,
  dy: number,
  limit: number,
): number {
  const { width, height } = after
  const hasRow = y - dy >= 0 && y - dy < height
  let runs = 0
  let isInRun = false
  for (let x = 0, at = y * width; x < width && runs < limit; x++, at++) {
    const isRight = hasRow && x >= dx && x - dx < width && after.equalsAt(at, before, at - dy * width - dx)
    if (!isRight && !(isInRun && after.equalsAt(at, after, at - 1))) runs++
    isInRun = !isRight
  }
  return runs
}

/** Each probe votes for every shift that would explain it. Among equals the smallest wins, as tiles repeat. */
function likelyShifts(before: Surface, after: Surface, mayScroll: boolean): [dx: number, dy: number][] {
  const { width, height } = after
  const votes = new Map<string, { dx: number; dy: number; rank: number }>()
  for (let i = 0; i < PROBES; i++) {
    // A probe starts on an edge that has changed, since a flat stretch would be found all over.
    const y = Math.floor(((i + 0.5) * height) / PROBES)
    const starts = width - PROBE_LENGTH + 1
    let [x, probe] = [0, -1]
    for (let tried = 0; tried < starts && probe < 0; tried++) {
      x = (37 * i + tried) % starts
      const at = y * width + x
      if (!after.equalsAt(at, before, at) && !after.equalsAt(at, after, at + 1)) probe = at
    }
    if (probe < 0) continue

    const rows = mayScroll ? FURTHEST_SCROLL : 0
    for (let row = Math.max(0, y - rows); row < Math.min(height, y + rows + 1); row++) {
      const reach = row === y ? width : 2 * FURTHEST_SCROLL
      for (let column = Math.max(0, x - reach); column < Math.min(starts, x + reach + 1); column++) {
        let length = 0
        while (length < PROBE_LENGTH && after.equalsAt(probe + length, before, row * width + column + length))
          length++
        if (length < PROBE_LENGTH) continue
        const [dx, dy] = [x - column, y - row]
        const vote = votes.get(`${dx},${dy}`) ?? {
          dx,
          dy,
          rank: -Math.abs(dx) / width - Math.abs(dy) / height,
        }
        vote.rank++
        votes.set(`${dx},${dy}`, vote)
      }
    }
  }
  const ranked = [...votes.values()].sort((a, b) => b.rank - a.rank)
  return ranked.slice(0, MOST_CANDIDATES).map(({ dx, dy }) => [dx, dy])
}
