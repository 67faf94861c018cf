import { mistake } from '../../shared/messages.js'
import { HALF_BLOCK_CELL } from '../cells/surface.js'

/** Where a stage stands, and what its terminal can show. */
export interface StageOptions {
  /** The terminal's column, counted from 0, of the stage's top left cell. By default 0. */
  x?: number
  /** The terminal's row of the stage's top left cell. By default 0. */
  y?: number
  /** What `y` and heights count: `cells`, which is the default, or `pixels`, of which a cell has two. */
  units?: 'cells' | 'pixels'
  /** Reduces the colours as it draws. By default `truecolor`, which leaves them as they are. */
  colors?: 'truecolor' | 256 | 16 | '256' | '16'
  /** The sequences that it may use. By default `portable`. */
  dialect?: 'auto' | 'portable' | 'conhost' | 'basic'
  /**
   * Nothing lies beside the stage, so it may scroll whole rows. It knows that by itself when it is given a terminal,
   * but not when it is given only a size.
   */
  fullWidth?: boolean
}

/** An option's value, if it is one of those allowed. The first is the default. */
export function allowedValue<T extends string>(
  name: string,
  given: string | number | undefined,
  allowed: readonly T[],
): T {
  const found = allowed.find((each) => each === String(given ?? allowed[0]))
  if (found) return found
  throw mistake(`a stage's ${name}`, String(given), allowed.join(', '))
}

/** How many pixels down one of a stage's units is. */
export const unitOf = ({ units }: StageOptions): number =>
  allowedValue('units', units, ['cells', 'pixels']) === 'cells' ? HALF_BLOCK_CELL.height : 1
