import { type Cells, type Encoding, glyphText, UNTOUCHED } from './grid.js'
import { DIALECTS } from '../../shared/dialects.js'
import { findBands } from './plan/layers.js'
import { resetSequence } from './print/pen.js'
import { attempts } from './attempts.js'
import { printRows } from './print/rows.js'
import { spellingFor } from './print/spelling.js'
import { bytesIn, priceOf, PRICES } from './print/prices.js'
import { encodeSixel } from './sixel/sixel.js'
import type { PlanContext } from './plan/stroke.js'

/** The shortest string found that draws `cells` at the cursor. */
export function encode(cells: Cells, encoding: Encoding): string {
  if (encoding.isSixel) return encodeSixel(cells, encoding)
  if (!DIALECTS[encoding.dialect].moves) return printRows(cells, encoding)
  const { width, height } = cells
  const bands = findBands(cells, encoding)
  const lastRun = bands.at(-1)?.runs.at(-1)
  if (!lastRun) return ''
  if (encoding.block && encoding.isColorless && encoding.style.length === 0) return plainText(cells)

  const ends = { last: { x: lastRun.to, y: lastRun.y }, origin: { x: 0, y: 0 }, any: undefined }
  const context: PlanContext = {
    width,
    height,
    encoding,
    spelling: spellingFor(encoding.dialect, encoding.optimize, Math.max(width, height)),
    end: encoding.block ? undefined : typeof encoding.end === 'string' ? ends[encoding.end] : encoding.end,
  }
  const texts = [...attempts(context, bands)]
  const text =
    encoding.optimize === 'size'
      ? shortest(texts)
      : texts.reduce((best, each) =>
          context.spelling.costOf(each) < context.spelling.costOf(best) ? each : best,
        )
  return encoding.block ? asBlock(text, context) : text
}

/** Fewest bytes; of those, fewest paints and escape sequences. */
export function shortest(texts: string[]): string {
  return texts.reduce((best, text) => {
    const longerBy = bytesIn(text) - bytesIn(best)
    return longerBy < 0 || (longerBy === 0 && priceOf(text, PRICES.size) < priceOf(best, PRICES.size))
      ? text
      : best
  })
}

function asBlock(text: string, { height, encoding, spelling }: PlanContext): string {
  // Rows that scroll in take the background in force, so it is reset first.
  return `${resetSequence(encoding.dialect)}${'\n'.repeat(height)}${spelling.down(-height)}${text}\r\n`
}

function plainText({ width, height, glyph }: Cells): string {
  let text = ''
  for (let y = 0; y < height; y++) {
    const row = glyph.subarray(y * width, (y + 1) * width)
    const drawn = row.subarray(0, row.findLastIndex((each) => each !== UNTOUCHED) + 1)
    text += `${Array.from(drawn, glyphText).join('')}\n`
  }
  return text
}
