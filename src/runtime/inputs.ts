// The forms in which a game may hand over a sprite or a screen.
import { isArt } from '../shared/art/art.js'
import { mistake } from '../shared/messages.js'

/** A frame, delta or eraser, or anything with a first frame: a sprite from `convert()` or an imported module. */
export type Placeable = string | { sequence: string } | { default: string }

/** `process.stdout` and an xterm.js `Terminal` both fit as they are. */
export type Screen =
  { columns: number; rows: number } | { cols: number; rows: number } | { width: number; height: number }

/** The string that draws a sprite's first frame. */
export function textOf(sprite: Placeable): string {
  const fields = Object(sprite) as { sequence?: string; default?: string }
  const text = fields.sequence ?? fields.default ?? sprite
  if (isArt(sprite)) throw mistake('a sprite', sprite, 'strings. Art from as=stage is drawn on a stage')
  if (typeof text !== 'string') throw mistake('a sprite', sprite, 'a frame, sprite or module')
  return text
}

/** Columns and rows. A stream that is not a terminal has neither. */
export const sizeOf = (
  screen: Partial<Record<'columns' | 'cols' | 'width' | 'rows' | 'height', number>>,
): (number | undefined)[] => [screen.columns ?? screen.cols ?? screen.width, screen.rows ?? screen.height]

/** Puts the cursor at a column and row, counted from 0. */
export const moveTo = (x: number, y: number): string => `\x1b[${y + 1};${x + 1}H`
