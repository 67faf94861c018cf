// From a grid of pixels to a sixel string. In such a grid, each cell is one pixel: a space in that colour.
// The colours that are chosen most often get the registers with one digit.
import { blue, type Color, green, red } from '../../../shared/color/color.js'
import { csi } from '../../../shared/dialects.js'
import type { Size } from '../../../shared/shapes.js'
import { BLANK_SIXEL, CELL } from '../../../shared/sixel.js'
import type { Cells, Encoding } from '../grid.js'
import { ESC, RESTORE, SAVE } from '../print/spelling.js'
import { Random } from '../random.js'
import { bandsOf, rowRepeats, type SixelBand } from './bands.js'
import { BandPlanner, type SixelPass } from './order.js'

/** The whole of a band must fit on the screen, and so must not be too tall. */
const MOST_ROW_REPEATS = 6
const EFFORTS = { fast: 0, normal: 400, max: 20_000 }
/** Beyond this many columns, a picture gets less search for each. */
const MOST_COLUMNS_SEARCHED = 10_000
const ONE_DIGIT = 10

/** The cells that a picture of this many pixels covers on Conhost. */
export const sizeInCells = ({ width, height }: Size): Size => ({
  width: Math.ceil(width / CELL.width),
  height: Math.ceil(height / CELL.height),
})

/** The shortest sixel string found that draws `pixels` at the cursor. It must have no more than `MOST_COLORS` in percent. */
export function encodeSixel(pixels: Cells, { dialect, end, block, effort }: Encoding): string {
  // Conhost repeats rows by the raster attribute, which many terminals ignore.
  const isForConhost = dialect === 'conhost'
  const repeats = isForConhost ? rowRepeats(pixels, MOST_ROW_REPEATS) : 1
  const bands = bandsOf(pixels, repeats)
  if (bands.length === 0) return ''
  // The first parameter asks for square pixels, and the second leaves alone those that are not painted.
  const start = repeats > 1 ? `${ESC}P;1q"${repeats};1` : `${ESC}P9;1q`
  const data = spell(planBands(bands, EFFORTS[effort]), isForConhost)
  // Terminals leave the cursor in different rows of the last band, so a block ends with an empty one.
  if (block) return `${start}${data}-${ESC}\\\r\n`
  const picture = `${start}${data}${ESC}\\`
  if (end === 'any') return picture
  const onward = typeof end === 'string' || end.x === 0 ? '' : csi(Math.ceil(end.x / CELL.width), 'C')
  return SAVE + picture + RESTORE + onward
}

/** The colours, those that come up most often first. */
function byUse(colors: Color[]): Color[] {
  const uses = new Map<Color, number>()
  for (const color of colors) uses.set(color, (uses.get(color) ?? 0) + 1)
  return [...uses].sort((a, b) => b[1] - a[1]).map(([color]) => color)
}

/** A pass whose runs are text already. As lists, those of a large picture would take hundreds of megabytes. */
type SpelledPass = Omit<SixelPass, 'runs'> & { runs: string }

function planBands(bands: SixelBand[], effort: number): SpelledPass[][] {
  const busiest = new Set(
    byUse(bands.flatMap(({ inks }) => inks.map(({ color }) => color))).slice(0, ONE_DIGIT),
  )
  const choiceCost = (color: Color, last: Color | undefined): number =>
    color === last ? 0 : busiest.has(color) ? 2 : 3
  const columns = bands.reduce((sum, { edges }) => sum + edges.length, 0)
  const share = Math.min(1, MOST_COLUMNS_SEARCHED / columns)
  const random = new Random(columns)
  let lastColor: Color | undefined
  return bands.map((band) => {
    const passes = new BandPlanner(band, choiceCost, lastColor).plan(effort * share, random)
    lastColor = passes.at(-1)?.color ?? lastColor
    return passes.map((pass) => ({ ...pass, runs: pass.runs.map(spellRun).join('') }))
  })
}

/** Each colour is defined where it is first used. */
function spell(bands: SpelledPass[][], isForConhost: boolean): string {
  const choices = bands
    .flat()
    .map(({ color }) => color)
    .filter((color, i, all) => color !== all[i - 1])
  const registers = new Map(byUse(choices).map((color, register) => [color, register]))
  const defined = new Set<Color>()
  let lastColor: Color | undefined
  const choose = (color: Color): string => {
    if (color === lastColor) return ''
    lastColor = color
    const choice = `#${registers.get(color)}`
    if (defined.has(color)) return choice
    defined.add(color)
    const channels = [red(color), green(color), blue(color)]
    // On Conhost an empty number is 0, and to define a colour also chooses it. In xterm 379 it does not.
    return isForConhost
      ? `${choice};2;${channels.map((channel) => channel || '').join(';')}`
      : `${choice};2;${channels.join(';')}${choice}`
  }
  const spellPass = ({ color, returns, runs }: SpelledPass): string =>
    (returns ? '$' : '') + choose(color) + runs
  return bands.map((passes) => passes.map(spellPass).join('')).join('-')
}

function spellRun([bits, count]: [number, number]): string {
  const character = String.fromCharCode(BLANK_SIXEL + bits)
  return count > 3 ? `!${count}${character}` : character.repeat(count)
}
