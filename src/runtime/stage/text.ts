import { type Color, DEFAULT } from '../../color/color.js'
import { glyphOf, INK, markOf, type Surface, TAIL } from './surface.js'

/** How text looks. */
export interface TextOptions {
  /** `rrggbb` or `rgb`, with or without `#`. By default, the terminal's own text colour. */
  fg?: string
  /** By default, what the scene shows there. */
  bg?: string
  /** By default false. */
  bold?: boolean
}

/** Chinese, Japanese and Korean, their full-width forms, and emoji. */
const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\u3247\u3250-\u4dbf\u4e00-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f265}\u{20000}-\u{3fffd}]/u
/** These take no cell, or would act on the terminal. */
const UNPRINTED = /(?![\n\t])[\p{M}\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\u1160-\u11ff\ud7b0-\ud7ff]/gu

export const isWide = (mark: number): boolean =>
  glyphOf(mark) >= 0x1100 && (glyphOf(mark) === TAIL || WIDE.test(String.fromCodePoint(glyphOf(mark))))

function readColor(name: string, text: string): Color {
  const digits = /^#?((?:[\da-f]{3}){1,2})$/i.exec(text)?.[1]
  if (digits) return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16)
  throw new TypeError(
    `tsprite: ${name} cannot be ${JSON.stringify(text)}: expected a colour such as "ffcd45".`,
  )
}

/** What writes `text` on a surface. `reduce` gives the colour to draw for the one asked for. */
export function lettering(
  text: string,
  left: number,
  top: number,
  { fg, bg, bold }: TextOptions,
  reduce: (color: Color) => Color,
): (surface: Surface) => void {
  const ink = fg === undefined ? INK : reduce(readColor('fg', fg))
  const paper = bg === undefined ? undefined : reduce(readColor('bg', bg))
  const lines = text.normalize().replace(UNPRINTED, '').replaceAll('\t', ' ').split('\n')

  return (surface) => {
    const put = (x: number, y: number, glyph: number): void => {
      if (!(x >= 0 && x < surface.width && y >= 0 && y < surface.height)) return
      const at = y * surface.width + x
      surface.dropGlyph(at)
      // A cell has one background, so the upper pixel stands for both. The text colour cannot be had as one.
      const behind = paper ?? [surface.upper[at], surface.lower[at]].find((color) => color >= 0) ?? DEFAULT
      if (glyph !== 0x20) surface.setCell(at, ink, behind, markOf(glyph, bold ? '1' : ''))
      else if (paper !== undefined) surface.setCell(at, paper, paper, 0)
    }
    lines.forEach((line, row) => {
      let x = Math.floor(left)
      for (const character of line) {
        const glyph = character.codePointAt(0) ?? 0
        put(x++, Math.floor(top) + row, glyph)
        if (isWide(glyph)) put(x++, Math.floor(top) + row, TAIL)
      }
    })
  }
}

/** A double-width glyph that has lost a half, to an edge or to what was drawn over it, cannot be shown. */
export function dropBrokenGlyphs(surface: Surface): void {
  const { mark, width } = surface
  for (let at = 0; at < mark.length; at++) {
    if (mark[at] === 0 || !isWide(mark[at])) continue
    const isWhole = glyphOf(mark[at]) !== TAIL && (at + 1) % width > 0 && glyphOf(mark[at + 1]) === TAIL
    if (!isWhole) surface.dropGlyph(at)
    else surface.setCell(at + 1, surface.upper[at], surface.lower[at], mark[++at])
  }
}
