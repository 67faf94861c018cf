// A font's glyphs as a sprite's frames.
import type { Size } from '../../shared/shapes.js'
import { TspriteError } from '../errors.js'
import { Extent } from '../image/extent.js'
import { sizeText } from '../image/geometry.js'
import type { Settings } from '../options/settings.js'
import { quoted } from '../options/suggest.js'
import type { Layout } from '../sheets/layout.js'
import { checkGlyphCount } from './drawn.js'
import type { BitmapFont } from './font.js'
import { missingWarnings } from './metrics.js'

/** The characters that a sprite keeps of a font: those that `font` or `text` asks for, or else all. */
export function keptCharacters({ glyphs }: BitmapFont, { font, text }: Settings): string[] {
  const wanted = new Set(text ?? font ?? glyphs.keys())
  const kept = [...wanted].filter((character) => glyphs.has(character))
  checkGlyphCount(kept.length)
  // A sprite needs a frame, even if it is never drawn.
  return kept.length > 0 ? kept : [...glyphs.keys()].slice(0, 1)
}

/** A warning for each page whose real size is not the one that the font gives. */
function sizeWarnings({ pages, statedSizes = [] }: BitmapFont, sizes: Size[]): string[] {
  return statedSizes.flatMap((stated, i) => {
    const size = sizeText(sizes[i])
    if (stated === undefined || stated === size) return []
    return `its page ${pages[i].name} has the size ${size} and not ${stated}, so it may be another font's. Name the right image in the font, or correct scaleW and scaleH.`
  })
}

/** The frames have one size, and a pivot where the character starts. `pages` are the sizes of the font's images. */
export function fontLayout(font: BitmapFont, pages: Size[], settings: Settings): Layout {
  const cutter = (['frame', 'sheet', 'frames', 'tag', 'atlas'] as const).find((name) => settings[name])
  if (cutter)
    throw new TspriteError(
      'OPTION',
      `a font's file says where its glyphs are. Drop ${cutter}; font= chooses among them.`,
    )
  const characters = keptCharacters(font, settings)
  const glyphs = characters.flatMap((character) => font.glyphs.get(character) ?? [])
  const extent = new Extent().add(0, 0, 1, font.lineHeight)
  glyphs.forEach(({ rect, offset, page, line }, i) => {
    if (rect.width * rect.height === 0) return
    if (
      rect.x < 0 ||
      rect.y < 0 ||
      rect.x + rect.width > pages[page].width ||
      rect.y + rect.height > pages[page].height
    ) {
      const problem = `${line ? `line ${line}: ` : ''}the glyph for ${quoted(characters[i])} reaches outside the ${sizeText(pages[page])} ${font.pages[page].name}`
      throw new TspriteError('IMAGE', `${problem}. Export the font and its image together.`)
    }
    extent.add(offset.x, offset.y, rect.width, rect.height)
  })
  const { x, y, ...size } = extent.rect ?? { x: 0, y: 0, width: 1, height: 1 }
  const missing = settings.text === undefined ? missingWarnings(settings.font ?? '', characters) : []
  return {
    count: glyphs.length,
    pieceAt(index) {
      const { page, rect, offset } = glyphs[index]
      return {
        file: page,
        cut: { ...rect, frame: 0 },
        offset: { x: offset.x - x, y: offset.y - y },
        size,
        pivot: { x: -x, y: -y },
      }
    },
    tags: {},
    slices: [],
    warnings: [...missing, ...sizeWarnings(font, pages)],
  }
}
