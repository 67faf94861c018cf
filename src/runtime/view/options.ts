// The option `view` and the variable TSPRITE_OUTPUT, checked before the terminal is taken.
import { mistake } from '../../shared/messages.js'
import type { Size } from '../../shared/shapes.js'
import type { OutputName } from './presenter.js'

/** In pixels, across or down. */
export const LARGEST_SIDE = 2048
const OUTPUT_NAMES: OutputName[] = ['kitty', 'sixel', 'cells']

/** Throws unless it is a size that can be shown. */
export function checkView(view: Size): void {
  if (typeof view !== 'object' || view === null)
    throw mistake('view', view, 'a size such as { width: 320, height: 180 }')
  for (const side of ['width', 'height'] as const) {
    const length = view[side]
    if (!Number.isInteger(length) || length < 1 || length > LARGEST_SIDE)
      throw mistake(`a view's ${side}`, length, `a whole number of pixels from 1 to ${LARGEST_SIDE}`)
  }
}

/** The output that the player has chosen, if any. */
export function wantedOutput(variable: string | undefined): OutputName | undefined {
  if (!variable) return undefined
  const name = OUTPUT_NAMES.find((each) => each === variable.trim().toLowerCase())
  if (!name)
    throw mistake(
      'TSPRITE_OUTPUT',
      variable,
      `${OUTPUT_NAMES.join(', ')}, or nothing for the best that there is`,
    )
  return name
}
