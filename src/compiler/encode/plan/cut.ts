import { FULL_BLOCK, SPACE } from '../../../shared/dialects.js'
import { glyphText, swappedGlyph } from '../grid.js'
import type { Pen } from '../print/pen.js'
import { BYTE } from '../print/prices.js'
import { choosePen } from './halves.js'
import type { Layer, Run } from './layers.js'
import { LONGEST_GAP } from './order.js'
import { type PlanContext, Stroke } from './stroke.js'

/** How many runs a stroke looks past on each side for free cells. */
const LONGEST_STRETCH = 8
/** Runs are joined unless that adds more than a long move costs. Leaving more of them apart measured worse. */
const LONG_MOVE = 7 * BYTE

/** Turns a layer's runs into strokes, joining runs wherever later layers hide what lies between. */
export function cutStrokes(context: PlanContext, layer: Layer, held: Pen): Stroke[] {
  if (layer.isPair) return cutPair(context, layer)
  const { runs, rank } = layer
  const { pen, swapped } = choosePen(context.encoding, held, layer, runs.length)
  const strokes: Stroke[] = []
  for (let i = 0; i < runs.length; i++) {
    const first = runs[i]
    const glyph = swapped ? swappedGlyph(first.glyph) : first.glyph
    const { cost } = context.spelling.brush(glyph)
    let edge = lastFree(first, 'right', rank, LONGEST_GAP)
    for (let next = edge.right; next?.layer === layer && next.glyph === first.glyph; next = edge.right) {
      const apart = cost[runs[i].to - first.from] + LONG_MOVE + cost[next.to - next.from]
      if (cost[next.to - first.from] > apart) break
      edge = lastFree(runs[++i], 'right', rank, LONGEST_GAP)
    }
    const lo = lastFree(first, 'left', rank, LONGEST_STRETCH).from
    const stroke = new Stroke(context, pen, glyph, first.y, first.from, runs[i].to, lo, edge.to)
    stroke.layer = layer
    strokes.push(stroke)
  }
  return strokes
}

function cutPair(context: PlanContext, layer: Layer): Stroke[] {
  const { runs, rank, pen } = layer
  const { padCost, spaceCost } = context.spelling
  const textOf = (run: Run): string => glyphText(run.glyph).repeat(run.to - run.from)
  const strokes: Stroke[] = []
  for (let i = 0; i < runs.length; i++) {
    const first = runs[i]
    let text = textOf(first)
    let edge = lastFree(first, 'right', rank, LONGEST_GAP)
    for (let next = edge.right; next?.layer === layer; next = edge.right) {
      const gap = next.from - runs[i].to
      if (padCost[gap] > LONG_MOVE + spaceCost[1]) break
      text += ' '.repeat(gap) + textOf(next)
      edge = lastFree(runs[++i], 'right', rank, LONGEST_GAP)
    }
    const lo = lastFree(first, 'left', rank, LONGEST_STRETCH).from
    const hasBlocks = text.trim() !== ''
    const stroke = new Stroke(
      context,
      pen,
      hasBlocks ? FULL_BLOCK : SPACE,
      first.y,
      first.from,
      runs[i].to,
      lo,
      edge.to,
      hasBlocks ? text : undefined,
    )
    stroke.layer = layer
    strokes.push(stroke)
  }
  return strokes
}

/** The furthest run to one side that can be reached from `run` over runs painted after `rank`. */
function lastFree(run: Run, side: 'left' | 'right', rank: number, limit: number): Run {
  for (let passed = 0; passed < limit; passed++) {
    const beside = side === 'left' ? run.left : run.right
    if (!beside || beside.layer.rank <= rank) break
    run = beside
  }
  return run
}
