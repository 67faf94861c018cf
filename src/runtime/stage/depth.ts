// Fewer colours at run time.
import { type Color, INDEXED } from '../../color/color.js'
import { nearest } from '../../color/distance.js'
import { FIRST_FIXED_INDEX, FIXED_COLORS, PALETTES } from '../../color/palettes.js'
import { Surface } from './surface.js'

export class Depth {
  readonly #count: number
  readonly #surfaces = new WeakMap<Surface, Surface>()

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

  surface(surface: Surface): Surface {
    if (!this.#count) return surface
    const known = this.#surfaces.get(surface)
    if (known) return known
    const reduced = new Surface(surface.width, surface.height, 0)
    const chosen = new Map<Color, Color>()
    const choose = (color: Color): Color =>
      chosen.get(color) ?? chosen.set(color, this.color(color)).get(color)!
    surface.mark.forEach((mark, at) =>
      reduced.setCell(at, choose(surface.upper[at]), choose(surface.lower[at]), mark),
    )
    this.#surfaces.set(surface, reduced)
    return reduced
  }
}
