// How colours and styles are written, and what changing them costs.
import { ANY, blue, type Color, DEFAULT, green, INDEXED, red } from '../../../shared/color/color.js'
import { EXACT_INDEX } from '../../../shared/color/palettes.js'
import type { Encoding } from '../grid.js'
import { type Dialect, DIALECTS } from '../../../shared/dialects.js'
import { BYTE } from './prices.js'
import { ESC } from './spelling.js'

/** Colours and style. In what is wanted, `ANY` means "no matter"; in what is held, "not known". */
export interface Attributes {
  fg: Color
  bg: Color
  styled: boolean
}

/** Attributes with the cost of setting each colour worked out. */
export interface Pen extends Attributes {
  fgCost: number
  bgCost: number
}

/** The SGR number of the first foreground colour. */
export const FOREGROUND = 30
/** The SGR number of the first background colour. */
export const BACKGROUND = 40
/** `ESC [` and `m`, less the one semicolon that the first parameter does not need. */
const SGR_COST = 2 * BYTE + 1

/** The SGR parameters that set a colour. `base` is `FOREGROUND` or `BACKGROUND`. */
export function colorParameters(color: Color, base: number, dialect: Dialect): string {
  if (color === DEFAULT) return `${base + 9}`
  const index = color >= INDEXED ? color - INDEXED : -1
  if (index >= 16) return `${base + 8};5;${index}`
  if (index >= 0) return `${index < 8 ? base + index : base + 52 + index}`

  const exactIndex = DIALECTS[dialect].exactIndices ? EXACT_INDEX.get(color) : undefined
  // No component is ever left empty: half of all terminals would misread that.
  return exactIndex === undefined
    ? `${base + 8};2;${red(color)};${green(color)};${blue(color)}`
    : `${base + 8};5;${exactIndex}`
}

/** The bytes that a colour adds to an SGR sequence. */
function colorLength(color: Color, dialect: Dialect): number {
  return color === ANY ? 0 : colorParameters(color, BACKGROUND, dialect).length + 1
}

/** Works out the costs of a pair of colours. */
export function makePen(fg: Color, bg: Color, styled: boolean, dialect: Dialect): Pen {
  return { fg, bg, styled, fgCost: BYTE * colorLength(fg, dialect), bgCost: BYTE * colorLength(bg, dialect) }
}

/** What the SGR from one pen to another costs; 0 if none is needed. */
export function penCost(from: Attributes, to: Pen): number {
  if (from === to) return 0
  const colors = (from.fg === to.fg ? 0 : to.fgCost) + (from.bg === to.bg ? 0 : to.bgCost)
  return colors > 0 || from.styled !== to.styled ? colors + SGR_COST : 0
}

/** What is still known after `ESC 8`, which restores attributes on some consoles and not on others. */
export function afterRestore(
  held: Attributes | undefined,
  saved: Attributes | undefined,
): Attributes | undefined {
  if (!held || held.styled !== saved?.styled) return undefined
  return {
    fg: held.fg === saved.fg ? held.fg : ANY,
    bg: held.bg === saved.bg ? held.bg : ANY,
    styled: held.styled,
  }
}

/** The SGR that puts colours and style back to default. */
export const resetSequence = (dialect: Dialect): string => `${ESC}[${DIALECTS[dialect].resetAlone}m`

const RESET = '0'

/** `codes` in as few SGRs as the dialect allows. A colour is one code of several parameters. */
function sgr(codes: string[], dialect: Dialect): string {
  const { mostParameters, resetAlone, resetFirst } = DIALECTS[dialect]
  const parametersIn = (code: string): number => (code[3] === '2' ? 5 : code[3] === '5' ? 3 : 1)
  let first = codes.length
  // Filled from the end, so that what is left over is the reset, which is shortest alone.
  let room = mostParameters
  while (first > 0 && parametersIn(codes[first - 1]) <= room) {
    first--
    room -= parametersIn(codes[first])
  }
  const last = codes.slice(first)
  if (last[0] === RESET) last[0] = last.length > 1 ? resetFirst : resetAlone
  return `${first > 0 ? sgr(codes.slice(0, first), dialect) : ''}${ESC}[${last.join(';')}m`
}

/**
 * The shortest SGR that gives `wanted`, and what is held afterwards.
 * With `held` undefined nothing is known, not even the style, so it starts with a reset.
 */
export function changePen(
  held: Attributes | undefined,
  wanted: Attributes,
  { dialect, style }: Pick<Encoding, 'dialect' | 'style'>,
): { text: string; held: Attributes } {
  const from = (start: Attributes, parameters: string[]): { text: string; held: Attributes } => {
    const { fg, bg, styled } = wanted
    if (styled && !start.styled) parameters.push(...style.map(String))
    if (fg !== ANY && fg !== start.fg) parameters.push(colorParameters(fg, FOREGROUND, dialect))
    if (bg !== ANY && bg !== start.bg) parameters.push(colorParameters(bg, BACKGROUND, dialect))
    return {
      text: parameters.length > 0 ? sgr(parameters, dialect) : '',
      held: { fg: fg === ANY ? start.fg : fg, bg: bg === ANY ? start.bg : bg, styled },
    }
  }
  const afresh = () => from({ fg: DEFAULT, bg: DEFAULT, styled: false }, [RESET])

  if (!held || (held.styled && !wanted.styled)) return afresh()
  const step = from(held, [])
  if (wanted.fg !== DEFAULT && wanted.bg !== DEFAULT) return step
  const reset = afresh()
  return reset.text.length < step.text.length ? reset : step
}
