import { callbackError, TspriteError } from '../errors.js'
import type { Rgba } from '../../shared/color/color.js'

/** Returns the new colour, or changes the one it is given. An alpha of 0 hides the pixel. */
export type FilterFunction = (color: Rgba) => Partial<Rgba> | readonly number[] | void

/** The filters that are built in. */
export const FILTER_NAMES = ['greyscale', 'sepia', 'invert'] as const
/** The name of a built-in filter. */
export type FilterName = (typeof FILTER_NAMES)[number]
/** A built-in filter, or the user's. */
export type Filter = FilterName | FilterFunction

// The weights are whole numbers so that halves round the same way everywhere.
const NAMED: Record<FilterName, FilterFunction> = {
  greyscale({ r, g, b }) {
    const grey = (30 * r + 59 * g + 11 * b) / 100
    return { r: grey, g: grey, b: grey }
  },
  sepia: ({ r, g, b }) => ({
    r: (393 * r + 769 * g + 189 * b) / 1000,
    g: (349 * r + 686 * g + 168 * b) / 1000,
    b: (272 * r + 534 * g + 131 * b) / 1000,
  }),
  invert: ({ r, g, b }) => ({ r: 255 - r, g: 255 - g, b: 255 - b }),
}

function channel(value: unknown): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return Math.max(0, Math.min(255, Math.round(value)))
  throw new TspriteError(
    'OPTION',
    'the filter function must return { r, g, b, a } with a number in each, or nothing.',
  )
}

/** The colour that a filter gives, rounded and kept within 0 to 255. */
export function applyFilter(filter: Filter, color: Rgba): Rgba {
  try {
    const result: unknown = (typeof filter === 'string' ? NAMED[filter] : filter)(color) ?? color
    const isColor = typeof result === 'object' && !(result instanceof Promise)
    const fields = (isColor ? result : { r: null }) as Record<string, unknown>
    const read = (name: keyof Rgba, index: number): number =>
      channel(name in fields ? fields[name] : (fields[index] ?? color[name]))
    return { r: read('r', 0), g: read('g', 1), b: read('b', 2), a: read('a', 3) }
  } catch (error) {
    throw callbackError('filter', error)
  }
}
