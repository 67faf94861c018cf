import { appearance, reduceColors } from '../color/reduce.js'
import { type Cells, cutRows, type Encoding } from '../encode/grid.js'
import { usesSavedCursor } from '../encode/plan/stroke.js'
import type { Settings } from '../options/settings.js'
import { looksOf, toCells } from '../sprite/cells.js'
import type { Drawing } from '../sprite/compile.js'

/** What the terminal at a prompt can show. */
export interface PromptTerminal {
  columns: number
  rows: number
  colors: Settings['colors']
  /** Whether it knows any escape sequence at all. */
  isDumb: boolean
}

/** The flags that the user gave. With `colors` or `dialect` among them, the terminal is not asked. */
type GivenFlags = Partial<Record<'colors' | 'dialect', unknown>>

/** A sprite as it is drawn at a prompt, to suit that terminal. */
export class Prompt {
  readonly #drawing: Drawing
  readonly #terminal: PromptTerminal
  readonly #given: GivenFlags

  constructor(drawing: Drawing, terminal: PromptTerminal, given: GivenFlags) {
    this.#drawing = drawing
    this.#terminal = terminal
    this.#given = given
  }

  /** The columns that a sprite may take up. */
  get columns(): number {
    const { dialect, cursor } = this.#drawing.settings
    const reachesEdge = !this.#hasDialect || dialect === 'rows' || usesSavedCursor({ dialect, cursor })
    return Math.max(1, this.#terminal.columns - (reachesEdge ? 0 : 1))
  }

  /** Makes room, draws a frame and ends below it. The cursor cannot go above the screen, so it goes band by band. */
  async block(index: number): Promise<string> {
    // A terminal scrolls for a sixel picture by itself, and cuts it off at the edge.
    if (this.#drawing.settings.mode === 'sixel')
      return this.#drawing.draw(this.#drawing.grids[index], {
        block: true,
        ...(!this.#hasDialect && { dialect: 'portable' }),
      })
    const { cells, changes } = this.#suited(index)
    // Size does not matter at a prompt, and whatever `reset` says, the prompt must come back in its own colours.
    const plain = { ...changes, block: true, reset: true, effort: 'fast' } as const
    const encoding = this.#hasDialect ? plain : ({ ...plain, dialect: 'rows' } as const)
    const step = Math.max(1, this.#terminal.rows - 1)
    let text = ''
    for (let top = 0; top < cells.height; top += step) {
      const band = cutRows(cells, top, top + step, this.columns)
      text += (await this.#drawing.draw(band, encoding)) || '\n'.repeat(band.height)
    }
    return text
  }

  /** Draws a frame at the cursor. */
  async bare(index: number): Promise<string> {
    const { cells, changes } = this.#suited(index)
    if (cells === this.#drawing.grids[index]) return this.#drawing.frames[index]
    // A terminal with few colours may well not erase in colour either.
    return this.#drawing.draw(cells, { ...changes, dialect: this.#terminal.isDumb ? 'rows' : 'basic' })
  }

  get #hasDialect(): boolean {
    return this.#given.dialect !== undefined && this.#given.dialect !== 'auto'
  }

  /** A frame in the colours that the terminal has. */
  #suited(index: number): { cells: Cells; changes: Partial<Encoding> } {
    const { grids, width, settings } = this.#drawing
    const { colors, isDumb } = this.#terminal
    if (
      this.#hasDialect ||
      this.#given.colors !== undefined ||
      colors === 'truecolor' ||
      settings.mode === 'sixel'
    )
      return { cells: grids[index], changes: {} }

    const { palette } = settings
    const seen = this.#drawing.colors[index].map((color) => appearance(color, palette))
    const [reduced] =
      colors === 'none' ? [seen] : reduceColors([seen], { colors, palette, snap: undefined }, 0)
    const style = isDumb ? [] : settings.style
    const suited = { ...settings, colors, style }
    return { cells: toCells(reduced, width, suited), changes: { style, ...looksOf(suited) } }
  }
}
