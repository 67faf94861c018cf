import { ANY, DEFAULT } from '../../../shared/color/color.js'
import type { Encoding } from '../grid.js'
import type { Layer } from './layers.js'
import { type Attributes, type Pen, penCost } from '../print/pen.js'
import { BYTE } from '../print/prices.js'

/** A full block takes two bytes more than a space, and has no ECH. */
const FULL_BLOCK_COST = 3 * BYTE

/** The pen with its colours swapped, if that is the cheaper way to paint `runCount` runs after `held`. */
export function swappedIfCheaper(
  held: Attributes,
  { pen, hasText }: Layer,
  runCount: number,
): Pen | undefined {
  // Neither default colour can be had on the other side.
  if (pen.bg < 0 || pen.fg === DEFAULT || hasText) return undefined
  const swapped = { fg: pen.bg, bg: pen.fg, styled: pen.styled, fgCost: pen.bgCost, bgCost: pen.fgCost }
  const dearerGlyphs = pen.fg === ANY ? runCount * FULL_BLOCK_COST : 0
  return penCost(held, swapped) + dearerGlyphs < penCost(held, pen) ? swapped : undefined
}

/** `pen`, keeping from `held` the colour that it does not need: the next layer may well want it. */
function carrying(held: Pen, pen: Pen): Pen {
  if (pen.fg === ANY)
    return { fg: held.fg, bg: pen.bg, styled: pen.styled, fgCost: held.fgCost, bgCost: pen.bgCost }
  return pen.bg === ANY ? { ...pen, bg: held.bg, bgCost: held.bgCost } : pen
}

/** The pen to paint `runCount` runs of `layer` with, when `held` is in force. */
export function choosePen(
  { halves }: Pick<Encoding, 'halves'>,
  held: Pen,
  layer: Layer,
  runCount: number,
): { pen: Pen; swapped: boolean } {
  if (!halves) return { pen: layer.pen, swapped: false }
  const swapped = swappedIfCheaper(held, layer, runCount)
  return { pen: carrying(held, swapped ?? layer.pen), swapped: swapped !== undefined }
}
