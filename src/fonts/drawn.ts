// From a font's own file to glyphs on a page.
import { TspriteError } from '../errors.js'
import { admit } from '../image/image.js'
import { grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/table.js'
import type { Rect } from '../shapes.js'
import type { BitmapFont, BitmapGlyph } from './font.js'

const codesFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i)
const LATIN_1 = String.fromCharCode(...codesFrom(0x20, 0x7e), ...codesFrom(0xa0, 0xff))

/** One glyph. Its rectangle counts from where the character starts, and from the top of the line. */
export interface DrawnGlyph extends Rect {
  advance: number
  /** How much of each pixel it covers, from 0 to 255. It is called only once all are known to fit. */
  draw: () => Uint8Array
}

/** The characters that `text` or `font` asks for, or else those of Latin-1. A space is always tried, since a gap has its width. */
export const wantedCharacters = ({ text, font }: Settings): string[] => [
  ...new Set(`${text ?? font ?? LATIN_1} `),
]

/** Throws if more glyphs are to be kept than a sprite may have frames. */
export function checkGlyphCount(count: number): void {
  if (count <= LIMITS.frames) return
  throw new TspriteError(
    'MEMORY',
    `${grouped(count)} glyphs are over the limit of ${grouped(LIMITS.frames)}. Name those that you need with font=.`,
  )
}

/** The same glyph with each pixel repeated. */
export function enlarged(glyph: DrawnGlyph, times: number): DrawnGlyph {
  if (times === 1) return glyph
  const { x, y, width, height, advance, draw } = glyph
  const wide = times * width
  const drawLarge = (): Uint8Array => {
    const small = draw()
    const placeOf = (at: number): number =>
      Math.floor(at / wide / times) * width + Math.floor((at % wide) / times)
    return new Uint8Array(wide * times * height).map((_, at) => small[placeOf(at)])
  }
  return {
    x: times * x,
    y: times * y,
    width: wide,
    height: times * height,
    advance: times * advance,
    draw: drawLarge,
  }
}

/** Draws glyphs in white, one below the other. */
export function onOnePage(
  drawn: Map<string, DrawnGlyph>,
  settings: Settings,
): Pick<BitmapFont, 'pages' | 'glyphs'> {
  const all = [...drawn.values()]
  if (!all.some(({ width, height }) => width * height > 0)) {
    const which =
      (settings.text ?? settings.font) === undefined
        ? 'of Latin-1. Name those that it has with font='
        : 'that are asked for. Choose others'
    throw new TspriteError('IMAGE', `the font has nothing to draw for the characters ${which}.`)
  }
  const width = Math.max(...all.map((glyph) => glyph.width))
  const height = all.reduce((sum, glyph) => sum + glyph.height, 0)
  admit(width, height, 1)
  const data = new Uint8Array(4 * width * height)
  const glyphs = new Map<string, BitmapGlyph>()
  let top = 0
  for (const [character, { x, y, advance, draw, ...size }] of drawn) {
    draw().forEach((cover, i) => {
      const at = 4 * ((top + Math.floor(i / size.width)) * width + (i % size.width))
      if (cover > 0) data.set([255, 255, 255, cover], at)
    })
    glyphs.set(character, { page: 0, rect: { x: 0, y: top, ...size }, offset: { x, y }, advance })
    top += size.height
  }
  return { pages: [{ name: 'the glyphs', image: { width, height, data } }], glyphs }
}
