import { ANY } from '../../color/color.js'
import type { Layer } from './layers.js'
import { type Attributes, type Pen, penCost } from '../print/pen.js'
import { BYTE } from '../print/spelling.js'

/** A full block takes two bytes more than a space, and has no ECH. */
const FULL_BLOCK_COST = 3 * BYTE

/** The pen with its colours swapped, if that is the cheaper way to paint `runCount` runs after `held`. */
export function swappedIfCheaper(held: Attributes, { pen }: Layer, runCount: number): Pen | undefined {
  // The default background cannot be had as a foreground.
  if (pen.bg < 0) return undefined
  const swapped = { fg: pen.bg, bg: pen.fg, styled: pen.styled, fgCost: pen.bgCost, bgCost: pen.fgCost }
  const dearerGlyphs = pen.fg === ANY ? runCount * FULL_BLOCK_COST : 0
  return penCost(held, swapped) + dearerGlyphs < penCost(held, pen) ? swapped : undefined
}

/** `pen`, keeping from `held` the colour that it does not need: the next layer may well want it. */
export function carrying(held: Pen, pen: Pen): Pen {
  if (pen.fg === ANY) return { ...pen, fg: held.fg, fgCost: held.fgCost }
  return pen.bg === ANY ? { ...pen, bg: held.bg, bgCost: held.bgCost } : pen
}
