// What becomes of glyphs once they are read: a font, or with `text` one picture.
import { type FontMetrics, measure } from '../../shared/art/font.js'
import { type Landmarks, planSizes, reshape, type Reshaped } from '../image/geometry.js'
import type { Bitmap } from '../image/picture.js'
import type { Settings } from '../options/settings.js'
import type { BitmapFont } from './font.js'
import { keptCharacters } from './layout.js'
import { bitmapMetrics, gridMetrics, missingWarnings, scaledMetrics } from './metrics.js'
import { drawWords } from './words.js'

/** What to do about a font that is too large. Only one that we draw ourselves takes `fontSize`. */
export function smallerFont(takesFontSize: boolean, { text, scale, height }: Settings): string {
  const otherWay = text === undefined ? 'keep fewer characters with font=' : 'a shorter text'
  const mendBy = (option: string): string => `Give a smaller ${option}, or ${otherWay}.`
  if (scale.width * scale.height > 1) return mendBy('scale')
  if (typeof height === 'number') return mendBy('h')
  return mendBy(takesFontSize ? 'fontSize' : 'h, with w=auto')
}

/** Throws, before any glyph is drawn, if the option `text` would make too large a picture. */
export function checkWords(font: BitmapFont, settings: Settings): void {
  const { text, trim, area, width, height } = settings
  if (text === undefined || trim || area || width !== 'source' || height !== 'source') return
  planSizes(measure({ metrics: bitmapMetrics(font, keptCharacters(font, settings)) }, text), 1, settings)
}

/** As `reshape`, for the glyphs of a font's file or else of a sheet. The metrics count pixels of the result. */
export function reshapeGlyphs(
  glyphs: Bitmap[],
  landmarks: Landmarks,
  font: BitmapFont | undefined,
  settings: Settings,
): { shaped: Reshaped; metrics?: FontMetrics; warnings: string[] } {
  const { text, font: characters = '' } = settings
  const metrics = font
    ? bitmapMetrics(font, keptCharacters(font, settings))
    : gridMetrics(characters, glyphs[0])
  if (text !== undefined) {
    const corner = { x: 0, y: 0 }
    const { bitmap, start } = drawWords(
      text,
      glyphs,
      (font && landmarks.pivots[0]) ?? corner,
      metrics,
      settings.alpha,
    )
    const shaped = reshape([bitmap], { pivots: [settings.pivot ?? start], ownSizes: [bitmap] }, settings)
    return { shaped, warnings: missingWarnings(text, Object.keys(metrics.glyphs)) }
  }
  const shaped = reshape(glyphs, landmarks, settings)
  if (font) return { shaped, metrics: scaledMetrics(metrics, shaped.factor), warnings: [] }
  // A sheet's glyphs stand side by side at whatever size they have now.
  const pivots = shaped.pivots.map(() => ({ x: 0, y: 0 }))
  return { shaped: { ...shaped, pivots }, metrics: gridMetrics(characters, shaped), warnings: [] }
}
