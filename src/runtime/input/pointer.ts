import { mistake } from '../../shared/messages.js'
import type { Point } from '../../shared/shapes.js'
import { warnOnce } from '../stage/warnings.js'
import type { MouseButton } from './events.js'

/** The mouse, as one frame sees it. On a page, a touch is the left button. */
export interface Mouse {
  /** On the stage, whatever its camera shows. It is -1 until the mouse has been heard of. */
  x: number
  /** Likewise. */
  y: number
  /** Whether the button is down. */
  held(button: MouseButton): boolean
  /** Whether it has gone down since the last frame, even if it has come up again. */
  pressed(button: MouseButton): boolean
  /** How many notches the wheel has turned since the last frame. Upwards is negative. */
  wheel: number
}

const BUTTONS = ['left', 'middle', 'right']
const NOWHERE: Point = { x: -1, y: -1 }

function checked(button: MouseButton): MouseButton {
  if (BUTTONS.includes(button)) return button
  throw mistake('a button', button, BUTTONS.join(', '))
}

function warnOfNoMouse(): boolean {
  warnOnce({ message: 'tsprite: the mouse is not followed. Give play the option { mouse: true }.' })
  return false
}

/** What a game gets that has not asked for the mouse. */
export const NO_MOUSE: Mouse = { ...NOWHERE, held: warnOfNoMouse, pressed: warnOfNoMouse, wheel: 0 }

/** Where the mouse is, and which of its buttons are down. Its positions count the terminal's cells from 0, with fractions. */
export class Pointer {
  #position: Point | undefined
  /** Where the first press since the last frame was. That frame is told of it, however far the mouse has gone since. */
  #pressedAt: Point | undefined
  readonly #down = new Set<MouseButton>()
  #pressed = new Set<MouseButton>()
  #wheel = 0

  /** The mouse for a frame. `onStage` turns a position into the stage's. */
  take(onStage: (position: Point) => Point): Mouse {
    const position = this.#pressedAt ?? this.#position
    const [down, pressed] = [[...this.#down], this.#pressed]
    const mouse: Mouse = {
      ...(position ? onStage(position) : NOWHERE),
      held: (button) => pressed.has(checked(button)) || down.includes(button),
      pressed: (button) => pressed.has(checked(button)),
      wheel: this.#wheel,
    }
    this.#pressedAt = undefined
    this.#pressed = new Set()
    this.#wheel = 0
    return mouse
  }

  moveTo(position: Point): void {
    this.#position = position
  }

  press(button: MouseButton): void {
    this.#pressedAt ??= this.#position
    this.#pressed.add(button)
    this.#down.add(button)
  }

  /** With no button, it releases all. */
  release(button?: MouseButton): void {
    if (button) this.#down.delete(button)
    else this.#down.clear()
  }

  turnWheel(notches: number): void {
    this.#wheel += notches
  }
}
