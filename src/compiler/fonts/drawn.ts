// From a font's own file to glyphs on a page.
import type { Rect, Size } from '../../shared/shapes.js'
import { TspriteError } from '../errors.js'
import { type Image, opened } from '../image/image.js'
import { grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/settings.js'
import { codePointText, quoted } from '../options/suggest.js'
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

/** Whether it has any pixels. */
export const hasInk = ({ width, height }: Size): boolean => width * height > 0

/** How many of a font's characters are noted, to have some to show. */
export const MOST_EXAMPLES = 64

/** The error for a font that has none of the characters that are asked for. `examples` are some that it has. */
export function nothingToDraw(examples: string[], { text, font }: Settings): TspriteError {
  const wanted = text ?? font
  const which = wanted === undefined ? 'of Latin-1' : quoted(wanted)
  const visible = examples.filter((each) => /[^\s\p{Cc}\p{Cf}]/u.test(each))
  const shown = visible.slice(0, 4).map((each) => `${quoted(each)} (${codePointText(each)})`)
  const mend =
    shown.length > 0 ? `Choose from those that it has, such as ${shown.join(', ')}` : 'Choose others'
  const how = wanted === undefined ? ', with font=' : ''
  return new TspriteError('IMAGE', `the font has nothing to draw for the characters ${which}. ${mend}${how}.`)
}

/** Places glyphs one below the other. They are drawn, in white, only when the page is read, and so after any limit is checked. */
export function onOnePage(drawn: Map<string, DrawnGlyph>): Pick<BitmapFont, 'pages' | 'glyphs'> {
  const glyphs = new Map<string, BitmapGlyph>()
  const page = { width: 1, height: 0 }
  for (const [character, { x, y, width, height, advance }] of drawn) {
    glyphs.set(character, {
      page: 0,
      rect: { x: 0, y: page.height, width, height },
      offset: { x, y },
      advance,
    })
    page.width = Math.max(page.width, width)
    page.height += height
  }
  const draw = (): Uint8Array => {
    const data = new Uint8Array(4 * page.width * page.height)
    let top = 0
    for (const { width, height, draw: coversOf } of drawn.values()) {
      coversOf().forEach((cover, i) => {
        const at = 4 * ((top + Math.floor(i / width)) * page.width + (i % width))
        if (cover > 0) data.set([255, 255, 255, cover], at)
      })
      top += height
    }
    return data
  }
  let whole: Image | undefined
  const read: Image['read'] = (cuts) => (whole ??= opened({ ...page, frames: [draw()] })).read(cuts)
  return { pages: [{ name: 'the glyphs', image: { ...page, count: 1, read } }], glyphs }
}
