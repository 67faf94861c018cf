// Expressions for SET /A that give the frame of a tag at a moment. A script puts the moment, which is not negative, for #.
import { playingOrder, stepsOf, type Tag } from '../../shared/art/tag.js'
import { portableExpression } from './cmd.js'

/** A longer one would leave too little of a line once the moment's name is put in. */
export const LONGEST_FORMULA = 3000

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)
const signed = (number: number): string => (number < 0 ? `${number}` : `+${number}`)

/** `delays` are by frame, in whatever unit the moment has. It has no % and no comma, so that it can stand anywhere. */
export const tagFormula = (tag: Tag, delays: readonly number[]): string =>
  portableExpression(formulaOf(tag, delays))

function formulaOf(tag: Tag, delays: readonly number[]): string {
  const order = playingOrder(tag)
  const times = order.map((frame) => Math.max(1, Math.round(delays[frame])))
  const total = sum(times)
  if (order.length === 1) return `${order[0]}`

  const steps = stepsOf(tag)
  const lastStart =
    Math.floor((steps - 1) / order.length) * total + sum(times.slice(0, (steps - 1) % order.length))
  // A tag that ends stays at the moment at which its last frame began.
  const moment = steps ? `(${lastStart}+((#)-${lastStart}&(#)-${lastStart}>>31))` : '(#)'

  const stride = order[1] - order[0]
  if (order.every((frame, i) => frame === order[0] + i * stride && times[i] === times[0]))
    return `(${order[0]}${signed(stride)}*(${moment}/${times[0]}-${moment}/${total}*${order.length}))`

  // Each term adds the step to the next frame, as many times as that step has been taken. Whole loops add up to nothing.
  const terms = order.map((frame, i) => {
    const step = order[(i + 1) % order.length] - frame
    return step === 0 ? '' : `${signed(step)}*((${moment}+${sum(times.slice(i + 1))})/${total})`
  })
  return `(${order[0]}${terms.join('')})`
}
