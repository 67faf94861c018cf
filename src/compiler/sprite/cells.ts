// From pixels to cells: `mode`, `chars` and `pick`.
import { ANY, blue, CLEAR, type Color, DEFAULT, green, red } from '../../shared/color/color.js'
import { FULL_BLOCK, LOWER_HALF, SPACE, UPPER_HALF } from '../../shared/dialects.js'
import type { Size } from '../../shared/shapes.js'
import { CELL } from '../../shared/sixel.js'
import { appearance } from '../color/reduce.js'
import { type Cells, emptyCells, type Encoding } from '../encode/grid.js'
import { scramble } from '../encode/random.js'
import { callbackError, TspriteError } from '../errors.js'
import { glyphFault } from '../options/glyphs.js'
import type { Settings } from '../options/settings.js'
import { quoted } from '../options/suggest.js'

/** What the encoder must know of the cells that `toCells` makes with these settings. */
export const looksOf = ({
  mode,
  colors,
}: Settings): Pick<Encoding, 'halves' | 'isColorless' | 'isSixel'> => ({
  halves: mode === 'half' && colors !== 'none',
  isColorless: colors === 'none',
  isSixel: mode === 'sixel',
})

/** The options that the encoder needs. */
export function encodingOf(settings: Settings): Encoding {
  const { dialect, cursor, end, reset, block, effort, optimize, style } = settings
  return { dialect, cursor, end, reset, block, effort, optimize, style, ...looksOf(settings) }
}

/** How many of an image's pixels go into one cell. */
export const cellSizeOf = ({ mode }: Settings): Size =>
  mode === 'sixel' ? CELL : { width: 1, height: mode === 'half' ? 2 : 1 }

/** One frame's colours as cells. `width` is in pixels. For sixel, each pixel becomes a cell as in `bg`. */
export function toCells(pixels: Int32Array, width: number, settings: Settings): Cells {
  return settings.mode === 'half' ? halfCells(pixels, width, settings) : wholeCells(pixels, width, settings)
}

function wholeCells(pixels: Int32Array, width: number, settings: Settings): Cells {
  const { mode, colors, style } = settings
  const cells = emptyCells(width, pixels.length / width)
  const glyphAt = glyphPicker(settings)
  for (let at = 0; at < pixels.length; at++) {
    const color = pixels[at]
    if (color === CLEAR) continue
    const glyph = glyphAt(color, at)
    const showsForeground = colors !== 'none' && (glyph !== SPACE || style.length > 0)
    cells.glyph[at] = glyph
    cells.fg[at] = !showsForeground ? ANY : mode === 'fg' ? color : DEFAULT
    cells.bg[at] = colors === 'none' ? ANY : mode === 'fg' ? DEFAULT : color
  }
  return cells
}

function halfCells(pixels: Int32Array, width: number, { colors }: Settings): Cells {
  const cells = emptyCells(width, Math.ceil(pixels.length / width / 2))
  const set = (at: number, glyph: number, fg: Color, bg: Color): void => {
    cells.glyph[at] = glyph
    cells.fg[at] = fg
    cells.bg[at] = bg === CLEAR ? DEFAULT : bg
  }
  for (let at = 0; at < cells.glyph.length; at++) {
    const upperAt = at + width * Math.floor(at / width)
    const upper = pixels[upperAt]
    const lower = upperAt + width < pixels.length ? pixels[upperAt + width] : CLEAR
    if (upper === CLEAR && lower === CLEAR) continue
    if (colors === 'none')
      set(at, upper === CLEAR ? LOWER_HALF : lower === CLEAR ? UPPER_HALF : FULL_BLOCK, ANY, ANY)
    else if (upper === lower) set(at, SPACE, ANY, upper)
    // The greater colour is always the foreground, so both ways up of a pair share one pen.
    else if (upper > lower) set(at, UPPER_HALF, upper, lower)
    else set(at, LOWER_HALF, lower, upper)
  }
  return cells
}

function glyphPicker({
  mode,
  colors,
  chars,
  pick,
  seed,
  palette,
}: Settings): (color: Color, at: number) => number {
  const set = chars ?? [mode !== 'fg' && colors !== 'none' ? ' ' : '█']
  const codes = set.map((glyph) => glyph.codePointAt(0) ?? SPACE)
  if (pick === 'first') return () => codes[0]
  // By place and not by turn, so that a cell keeps its glyph from frame to frame.
  if (pick === 'random') return (_, at) => codes[scramble(at + scramble(seed)) % codes.length]

  return (color) => {
    const seen = appearance(color, palette)
    const [r, g, b] = [red(seen), green(seen), blue(seen)]
    if (pick === 'bright') {
      const luma = Math.floor((2126 * r + 7152 * g + 722 * b) / 10000)
      return codes[Math.round(((codes.length - 1) * luma) / 255)]
    }
    try {
      return checkedGlyph(pick({ r, g, b, a: 255 }, set))
    } catch (error) {
      throw callbackError('pick', error)
    }
  }
}

function checkedGlyph(picked: unknown): number {
  const fault = typeof picked === 'string' ? glyphFault(picked) : ''
  if (fault === undefined) return String(picked).codePointAt(0) ?? SPACE
  const problem = `the pick function returned ${quoted(picked)}: expected one character that is one cell wide. ${fault}`
  throw new TspriteError('OPTION', problem.trim())
}
