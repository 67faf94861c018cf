// How colours and styles are written, and what changing them costs.
import { ANY, blue, type Color, DEFAULT, green, INDEXED, red } from '../color/color.js'
import { PORTABLE_INDEX } from '../color/palettes.js'
import type { Encoding } from './cells.js'
import { BYTE, costOf, ESC } from './spelling.js'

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

const FOREGROUND = 30
const BACKGROUND = 40
/** `ESC [` and `m`, less the one semicolon that the first parameter does not need. */
const SGR_COST = costOf(`${ESC}[m`) - BYTE

function colorParameters(color: Color, base: number, dialect: Encoding['dialect']): string {
  if (color === DEFAULT) return `${base + 9}`
  const index = color >= INDEXED ? color - INDEXED : -1
  if (index >= 16) return `${base + 8};5;${index}`
  if (index >= 0) return `${index < 8 ? base + index : base + 52 + index}`

  // An empty parameter means 0, but Windows 10 needs every semicolon.
  const zero = dialect === 'basic' ? 0 : ''
  const direct = `${base + 8};2;${red(color) || zero};${green(color) || zero};${blue(color) || zero}`
  const exactIndex = PORTABLE_INDEX.get(color)
  if (exactIndex === undefined) return direct
  const indexed = `${base + 8};5;${exactIndex}`
  return indexed.length < direct.length ? indexed : direct
}

/** The bytes that a colour adds to an SGR sequence. */
function colorLength(color: Color, dialect: Encoding['dialect']): number {
  return color === ANY ? 0 : colorParameters(color, BACKGROUND, dialect).length + 1
}

export function makePen(fg: Color, bg: Color, styled: boolean, dialect: Encoding['dialect']): Pen {
  return { fg, bg, styled, fgCost: BYTE * colorLength(fg, dialect), bgCost: BYTE * colorLength(bg, dialect) }
}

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

export const resetSequence = (dialect: Encoding['dialect']): string =>
  `${ESC}[${dialect === 'basic' ? 0 : ''}m`

/**
 * The shortest SGR that gives `wanted`, and what is held afterwards.
 * With `held` undefined nothing is known, not even the style, so it starts with a reset.
 */
export function changePen(
  held: Attributes | undefined,
  wanted: Attributes,
  { dialect, style }: Encoding,
): { text: string; held: Attributes } {
  const from = (start: Attributes, parameters: (string | number)[]): { text: string; held: Attributes } => {
    const { fg, bg, styled } = wanted
    if (styled && !start.styled) parameters.push(...style)
    if (fg !== ANY && fg !== start.fg) parameters.push(colorParameters(fg, FOREGROUND, dialect))
    if (bg !== ANY && bg !== start.bg) parameters.push(colorParameters(bg, BACKGROUND, dialect))
    return {
      text: parameters.length > 0 ? `${ESC}[${parameters.join(';')}m` : '',
      held: { fg: fg === ANY ? start.fg : fg, bg: bg === ANY ? start.bg : bg, styled },
    }
  }
  // colorama skips an empty parameter instead of reading it as 0.
  const afresh = () => from({ fg: DEFAULT, bg: DEFAULT, styled: false }, [dialect === 'basic' ? 0 : ''])

  if (!held || (held.styled && !wanted.styled)) return afresh()
  const step = from(held, [])
  if (wanted.fg !== DEFAULT && wanted.bg !== DEFAULT) return step
  const reset = afresh()
  return reset.text.length < step.text.length ? reset : step
}
