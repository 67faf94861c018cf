// `optimize=speed`: two colours a pass, one as spaces and one as █, so that one run of text paints both.
// This chooses the pairs and their order, by annealing on the strokes that each row would need.
import { ANY } from '../../../shared/color/color.js'
import { FULL_BLOCK } from '../../../shared/dialects.js'
import { makePen } from '../print/pen.js'
import type { Random } from '../random.js'
import type { Band, Layer, Run } from './layers.js'
import { LONGEST_GAP } from './order.js'
import type { PlanContext } from './stroke.js'

/** Colours that are painted together. Passes go in the order of their keys. */
interface Pass {
  key: number
  members: Member[]
}

interface Member {
  layer: Layer
  pass: Pass
  rows: Row[]
}

/** Runs that touch, with no transparent cell between. */
interface Row {
  runs: Run[]
  members: Member[]
  cost: number
  trial: number
  /** The last try that looked at it. */
  seen: number
}

const KEYS = 2 ** 30
/** At the start, a change that costs this share of a stroke is taken about half the time. */
const FIRST_HEAT = 0.4

/** Whether every layer is plain spaces, so that a █ can stand for any of its colours but the default. */
export const canPair = ({ layers }: Band): boolean =>
  layers.every(({ pen }) => pen.fg === ANY && pen.bg !== ANY && !pen.styled)

/** A new band in which each layer is a pass, and the layers that paint under others, in order. */
export function pairUp(
  context: PlanContext,
  band: Band,
  stepsARun: number,
  random: Random,
): { band: Band; order: Layer[] } {
  const search = new PairSearch(context, band)
  search.anneal(stepsARun * band.runs.length, random)
  const { passes, undercoats } = search.result()

  const layerOf = new Map<Layer, Layer>()
  const layers = passes.map(({ members }) => {
    // A block takes longer than a space, and the default colour cannot be one.
    const weight = ({ pen, runs }: Layer): number =>
      pen.bg < 0 ? Infinity : runs.reduce((sum, run) => sum + run.to - run.from, 0)
    const [ground, ink] = members.map(({ layer }) => layer).sort((a, b) => weight(b) - weight(a)) as [
      Layer,
      Layer | undefined,
    ]
    const pen = makePen(ink?.pen.bg ?? ANY, ground.pen.bg, false, context.encoding.dialect)
    const layer: Layer = { pen, runs: [], rank: 0, hasText: false, isPair: ink !== undefined }
    for (const member of members) layerOf.set(member.layer, layer)
    return layer
  })
  let left: Run | undefined
  const runs = band.runs.map((old) => {
    const layer = layerOf.get(old.layer) ?? old.layer
    const glyph = old.layer.pen.bg === layer.pen.bg ? old.glyph : FULL_BLOCK
    const run: Run = {
      y: old.y,
      from: old.from,
      to: old.to,
      glyph,
      layer,
      left: old.left && left,
      right: undefined,
    }
    if (run.left) run.left.right = run
    layer.runs.push(run)
    left = run
    return run
  })
  return { band: { runs, layers }, order: layers.filter((_, i) => undercoats.has(passes[i])) }
}

/** The search for the order of passes that costs least. */
class PairSearch {
  readonly #members: Member[]
  readonly #rows: Row[] = []
  readonly #strokeCost: number
  readonly #cellCost: number
  /** While a row is costed: the passes that could still go on, and where each has got to. */
  readonly #open: Pass[] = []
  readonly #openAt: number[] = []
  #tries = 0

  constructor({ spelling }: PlanContext, { layers, runs }: Band) {
    // With the moves to reach it.
    this.#strokeCost = spelling.spaceCost[1] + spelling.downCost(1) + spelling.acrossCost(1) / 2
    this.#cellCost = spelling.padCost[1]
    const byLayer = new Map<Layer, Member>()
    let pass: Pass = { key: 0, members: [] }
    layers
      .toSorted((a, b) => b.runs.length - a.runs.length)
      .forEach((layer, i) => {
        if (i % 2 === 0) pass = { key: Math.floor((KEYS * (i + 1)) / (layers.length + 1)), members: [] }
        const member = { layer, pass, rows: [] }
        pass.members.push(member)
        byLayer.set(layer, member)
      })
    this.#members = [...byLayer.values()]
    for (const run of runs) {
      if (!run.left) this.#rows.push({ runs: [], members: [], cost: 0, trial: 0, seen: 0 })
      const [row, member] = [this.#rows[this.#rows.length - 1], byLayer.get(run.layer) as Member]
      row.runs.push(run)
      row.members.push(member)
      if (member.rows.at(-1) !== row) member.rows.push(row)
    }
    for (const row of this.#rows) row.cost = this.#costOf(row)
  }

  /** A stroke goes on under later passes, where that is cheaper than starting another. */
  #costOf({ runs, members }: Row, undercoats?: Set<Pass>): number {
    const open = this.#open
    const strokeCost = this.#strokeCost
    let [cost, depth] = [0, 0]
    for (let i = 0; i < runs.length; i++) {
      const { pass } = members[i]
      while (depth > 0 && open[depth - 1] !== pass && open[depth - 1].key >= pass.key) depth--
      if (depth > 0 && open[depth - 1] === pass) {
        const last = this.#openAt[depth - 1]
        const gap = i - last > LONGEST_GAP ? strokeCost : (runs[i].from - runs[last].to) * this.#cellCost
        if (gap > 0 && gap < strokeCost) undercoats?.add(pass)
        cost += Math.min(gap, strokeCost)
      } else {
        cost += strokeCost
        open[depth++] = pass
      }
      this.#openAt[depth - 1] = i
    }
    return cost
  }

  /** `budget` counts the runs looked at. */
  anneal(budget: number, random: Random): void {
    const members = this.#members
    for (let spent = 0; spent < budget && members.length > 2; spent++) {
      const row = this.#rows[random.below(this.#rows.length)]
      const at = random.below(row.members.length)
      const one = random.below(2) ? row.members[at] : members[random.below(members.length)]
      const kind = random.below(4)
      // Colours that touch gain most from sharing a pass, so a neighbour's partner is the likeliest to swap with.
      const neighbour = row.members[at + 1] as Member | undefined
      const near =
        one === row.members[at] && kind > 1 && neighbour?.pass.members.find((member) => member !== neighbour)
      const other = near || members[random.below(members.length)]
      if (kind > 0 && other.pass === one.pass) continue

      const { key } = one.pass
      const changed = kind === 0 ? one.pass.members : [one, other]
      if (kind === 0) one.pass.key = random.below(KEYS)
      else swap(one, other)
      const touched: Row[] = []
      let change = 0
      this.#tries++
      for (const member of changed) {
        for (const each of member.rows) {
          if (each.seen === this.#tries) continue
          each.seen = this.#tries
          each.trial = this.#costOf(each)
          change += each.trial - each.cost
          spent += each.runs.length
          touched.push(each)
        }
      }
      const heat = FIRST_HEAT * this.#strokeCost * Math.max(0, 1 - (1.1 * spent) / budget)
      if (change <= (Math.clz32(random.bits()) - 2) * heat) for (const each of touched) each.cost = each.trial
      else if (kind === 0) one.pass.key = key
      else swap(one, other)
    }
  }

  result(): { passes: Pass[]; undercoats: Set<Pass> } {
    const undercoats = new Set<Pass>()
    for (const row of this.#rows) this.#costOf(row, undercoats)
    return {
      passes: [...new Set(this.#members.map(({ pass }) => pass))].sort((a, b) => a.key - b.key),
      undercoats,
    }
  }
}

function swap(one: Member, other: Member): void {
  one.pass.members[one.pass.members.indexOf(one)] = other
  other.pass.members[other.pass.members.indexOf(other)] = one
  ;[one.pass, other.pass] = [other.pass, one.pass]
}
