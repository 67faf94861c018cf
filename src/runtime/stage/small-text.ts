// Text in a font that half blocks shrink until it cannot be read. The terminal's own letters stand in for it.
import type { Art } from '../../shared/art/art.js'
import { type Font, setLine, widthOf, wrapWords } from '../../shared/art/font.js'
import { type Pixel, trueColorOf } from '../../shared/art/pixel.js'
import { SPACE } from '../../shared/dialects.js'
import type { Point } from '../../shared/shapes.js'
import { glyphsOf } from '../text/graphemes.js'
import type { TextLayer } from '../text/layer.js'
import { TAIL } from '../text/marks.js'
import type { Paint } from './colors.js'
import { brightnessOf, type GlyphInk, inkOf, LEAST_CONTRAST } from './glyph-ink.js'
import type { DrawStep } from './output.js'
import { type Drawable, stillFor } from './sprites.js'
import { putLetter, type Style } from './text.js'

/** A capital that is fewer half blocks high than this is a smear. A character of two cells needs twice as many. */
const LEAST_HEIGHT = 6
/** In pixels. The same words that are drawn again within this are a shadow or an outline of the game's own. */
const SHADOW_REACH = 3

/** What one cell is to show. One with no ink is a gap. */
interface StandIn {
  glyph: number
  ink: GlyphInk | undefined
}

/** A line, with the pixels that it would take in its font. */
interface Line {
  words: string
  /** `wrap` has broken it off the line before. */
  goesOn: boolean
  letters: StandIn[]
  left: number
  right: number
  top: number
  height: number
}

/** A line that this frame has written, and its first cell. */
export interface WrittenLine extends Line {
  row: number
  column: number
}

function inkFor(font: Art | Font, character: string): GlyphInk | undefined {
  const [frame] = font.metrics!.glyphs[character] ?? []
  return frame === undefined ? undefined : inkOf(stillFor(font as Drawable, { frame }).picture)
}

/** In pixels. A font with neither capitals nor digits goes by the tallest of these words' letters. */
function capitalHeight(font: Art | Font, words: string): number {
  const usual = inkFor(font, 'H') ?? inkFor(font, 'E') ?? inkFor(font, '0')
  return (
    usual?.height ?? [...words].reduce((most, each) => Math.max(most, inkFor(font, each)?.height ?? 0), 0)
  )
}

/** Whether `words` cannot be read once they are shrunk by this factor. */
export function isUnreadable(font: Art | Font, words: string, factor: number): boolean {
  if (!font?.metrics) return false
  const cells = glyphsOf(words.replaceAll('\n', '')).includes(TAIL) ? 2 : 1
  return capitalHeight(font, words) / factor < cells * LEAST_HEIGHT
}

/** The cell nearest to where a line starts in the font, from which it stays within the font's room if it can. */
function firstCellOf(line: Line, before: number, { cell, columns }: TextLayer): Point {
  const { left, right, top, height, letters } = line
  const exact = (left + before * (right - left)) / cell.width - before * letters.length
  let column = Math.round(exact)
  if (before === 0) column = Math.ceil(exact)
  if (before === 1) column = Math.floor(exact)
  const isOnStage = left >= 0 && right <= columns * cell.width
  return {
    x: isOnStage ? Math.max(0, Math.min(column, columns - letters.length)) : column,
    y: Math.floor((top + height / 2) / cell.height),
  }
}

/** In a very small window, lines that lie apart in the font may come to the same cells. The later one gives way. */
function placedAmong(written: WrittenLine[], line: Line, start: Point): WrittenLine {
  const placed = { ...line, row: start.y, column: start.x }
  for (const other of written) {
    const sharesCells =
      other.row === placed.row &&
      other.column < placed.column + line.letters.length &&
      placed.column < other.column + other.letters.length
    if (!sharesCells) continue
    if (2 * Math.abs(line.top - other.top) > line.height) placed.row += Math.sign(line.top - other.top)
    else if (line.left >= other.right) placed.column = other.column + other.letters.length
    else if (line.right <= other.left) placed.column = other.column - line.letters.length
  }
  return placed
}

const isCopy = (line: Line, other: Line): boolean =>
  other.words === line.words &&
  Math.abs(other.left - line.left) <= SHADOW_REACH &&
  Math.abs(other.top - line.top) <= SHADOW_REACH

const standsOut = (a: Pixel, b: Pixel): boolean =>
  Math.abs(brightnessOf(trueColorOf(a)) - brightnessOf(trueColorOf(b))) >= LEAST_CONTRAST

const paintOf = (color: Pixel | undefined): Paint | undefined =>
  color === undefined ? undefined : { color, share: 1 }

/** `hasShadow` says that its cells hold the same words already. */
function write(
  text: TextLayer,
  { letters, row, column }: WrittenLine,
  style: Style,
  hasShadow: boolean,
): void {
  if (!(row >= 0 && row < text.rows)) return
  // `fg` gives a font's own outline that colour too.
  const backing = style.fg ? undefined : letters.find(({ ink }) => ink?.backing)?.ink?.backing
  const paper = style.bg ?? style.outline ?? paintOf(backing)
  letters.forEach(({ glyph, ink }, i) => {
    if (!(column + i >= 0 && column + i < text.columns)) return
    const at = row * text.columns + column + i
    if (!ink) return paper && putLetter(text, at, SPACE, paper, paper)
    const fg = style.fg ?? { color: ink.color, share: 1 }
    if (fg.share === 0) return
    const needsShadow = hasShadow && text.marks[at] !== 0 && !standsOut(fg.color, text.bg[at])
    putLetter(text, at, glyph, fg, paper ?? (needsShadow ? paintOf(text.fg[at]) : undefined))
  })
}

/** What writes letters in a font's place. `written` is shared by all such steps of one frame. */
export function standInStep(
  font: Art | Font,
  allWords: string,
  { x, y }: Point,
  style: Style,
  written: WrittenLine[],
): DrawStep {
  const metrics = font.metrics!
  const lineHeight = style.lineHeight ?? metrics.lineHeight
  const wrapped = allWords
    .split('\n')
    .flatMap((paragraph) =>
      wrapWords(font, paragraph, style.wrap).map((words, i) => ({ words, goesOn: i > 0 })),
    )
  const lines = wrapped.map(({ words, goesOn }, i): Line => {
    const letters = [...words].flatMap((character): StandIn | StandIn[] => {
      const ink = inkFor(font, character)
      return ink ? glyphsOf(character).map((glyph) => ({ glyph, ink })) : { glyph: SPACE, ink }
    })
    const width = widthOf(setLine(metrics, words))
    const left = Math.floor(x - style.before * width)
    const top = y + i * lineHeight
    return { words, goesOn, letters, left, right: left + width, top, height: metrics.lineHeight }
  })
  return (_, text) => {
    let nextRow = 0
    for (const line of lines) {
      const start = firstCellOf(line, style.before, text)
      // The nearest rows would be spaced unevenly, and a wider gap reads as the end of a paragraph.
      if (line.goesOn) start.y = nextRow
      const shadow = written.find((other) => isCopy(line, other))
      const placed = shadow
        ? { ...line, row: shadow.row, column: shadow.column }
        : placedAmong(written, line, start)
      nextRow = placed.row + Math.max(1, Math.floor(lineHeight / text.cell.height))
      write(text, placed, style, shadow !== undefined)
      if (!shadow && placed.row >= 0 && placed.row < text.rows) written.push(placed)
    }
  }
}
