// What is done to a font's pixels once they are read, and what looks wrong in them.
import { hexOf } from '../../shared/color/color.js'
import { drawsFaintSolid } from '../image/cover.js'
import type { Image } from '../image/image.js'
import type { Bitmap } from '../image/picture.js'
import type { Settings } from '../options/settings.js'
import type { BitmapFont } from './font.js'

const HALF = 128
/** A larger page is judged by this much of its top left. */
const LOOKED_AT = 1024

/** A pixel holds its distance from the outline, with the outline at one half. Of three distances, the middle one counts. */
function fromDistances({ data }: Bitmap, range: number): void {
  for (let at = 0; at < data.length; at += 4) {
    const [, middle] = data.subarray(at, at + 3).toSorted()
    const cover = (Math.min(middle, data[at + 3]) / 255 - 0.5) * range + 0.5
    data.set([255, 255, 255, Math.round(255 * Math.max(0, Math.min(1, cover)))], at)
  }
}

/** Each pixel is on or off. A thin stroke that is shared between two pixels keeps the fuller of them. */
function makeCrisp({ data, width, height }: Bitmap): void {
  const covers = Array.from({ length: width * height }, (_, i) => data[4 * i + 3])
  const coverAt = (x: number, y: number): number => (x >= 0 && x < width ? (covers[y * width + x] ?? 0) : 0)
  covers.forEach((own, i) => {
    const [x, y] = [i % width, Math.floor(i / width)]
    const isRidge = (before: number, after: number): boolean =>
      own > before && own >= after && own + Math.max(before, after) >= HALF
    const isOn =
      own >= HALF ||
      isRidge(coverAt(x - 1, y), coverAt(x + 1, y)) ||
      isRidge(coverAt(x, y - 1), coverAt(x, y + 1))
    data[4 * i + 3] = isOn ? 255 : 0
  })
}

/** The warning for a page of several colours, of which none is transparent and one covers half of it. */
async function paperWarnings(page: Image): Promise<string[]> {
  const [width, height] = [page.width, page.height].map((side) => Math.min(side, LOOKED_AT))
  const [data] = await page.read([{ x: 0, y: 0, width, height, frame: 0 }])
  const counts = new Map<number, number>()
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] < 255) return []
    const color = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2]
    counts.set(color, (counts.get(color) ?? 0) + 1)
  }
  // Of two colours that are as common, the darker.
  const [paper, count] = [...counts].reduce((best, each) =>
    (each[1] - best[1] || best[0] - each[0]) > 0 ? each : best,
  )
  if (counts.size < 2 || 2 * count < width * height) return []
  return [`its page has no transparency, so each letter stands in a box. Add key=${hexOf(paper)}.`]
}

/** Changes the glyphs in place, and gives warnings. `page` is the font's first. */
export async function finishInk(
  glyphs: Bitmap[],
  font: BitmapFont,
  page: Image,
  settings: Settings,
): Promise<string[]> {
  const { distanceRange, isSmooth, warnings = [] } = font
  if (distanceRange !== undefined) for (const glyph of glyphs) fromDistances(glyph, distanceRange)
  // A string's pixel cannot be see-through, so soft edges would make every letter bold.
  if (drawsFaintSolid(settings) && (isSmooth || distanceRange !== undefined)) glyphs.forEach(makeCrisp)
  if (distanceRange !== undefined)
    return [
      ...warnings,
      'it is a distance field, so it is drawn in white at the size of its page. For another size, import the TTF that it was made from.',
    ]
  const mayHavePaper = 'bytes' in font.pages[0] && settings.key === undefined
  return mayHavePaper ? [...warnings, ...(await paperWarnings(page))] : warnings
}
