// Fewer colours at run time.
import { type Color, INDEXED } from '../../color/color.js'
import { nearest } from '../../color/distance.js'
import { FIRST_FIXED_INDEX, FIXED_COLORS, PALETTES } from '../../color/palettes.js'
import { Sheet } from './sheet.js'

export class Depth {
  readonly #count: number
  readonly #sheets = new WeakMap<Sheet, Sheet>()

  /** `count` is 16, 256, or 0 for true colour. */
  constructor(count: number) {
    this.#count = count
  }

  color(color: Color): Color {
    if (color < 0 || !this.#count) return color
    const index = color - INDEXED
    if (index >= 0 && index < this.#count) return color
    if (this.#count === 256) return INDEXED | (FIRST_FIXED_INDEX + nearest(color, FIXED_COLORS))
    return INDEXED | nearest(index < 0 ? color : FIXED_COLORS[index - FIRST_FIXED_INDEX], PALETTES.campbell)
  }

  sheet(sheet: Sheet): Sheet {
    if (!this.#count) return sheet
    const known = this.#sheets.get(sheet)
    if (known) return known
    const reduced = new Sheet(sheet.width, sheet.height, 0)
    const chosen = new Map<Color, Color>()
    const choose = (color: Color): Color =>
      chosen.get(color) ?? chosen.set(color, this.color(color)).get(color)!
    sheet.mark.forEach((mark, at) =>
      reduced.setCell(at, choose(sheet.upper[at]), choose(sheet.lower[at]), mark),
    )
    this.#sheets.set(sheet, reduced)
    return reduced
  }
}
