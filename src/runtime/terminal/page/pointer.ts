// The mouse and touches on a page. xterm.js knows nothing of touches, and tells of the mouse only by the cell.
import type { Rect } from '../../../shared/shapes.js'
import type { MouseButton } from '../../input/events.js'
import type { Pointer } from '../../input/pointer.js'
import type { PageTerminal } from './terminal.js'

/** The element in which the cells lie. */
export interface PageScreen extends EventTarget {
  style: { touchAction: string }
  getBoundingClientRect(): Rect
  setPointerCapture(id: number): void
}

interface PagePointerEvent extends Event {
  clientX: number
  clientY: number
  buttons: number
  isPrimary: boolean
  isTrusted: boolean
  pointerId: number
}

/** Their bits in an event's `buttons`. */
const BUTTON_BITS: [MouseButton, number][] = [
  ['left', 1],
  ['right', 2],
  ['middle', 4],
]

/** A terminal has none until it is opened on a page. */
export function screenOf({ element }: PageTerminal): PageScreen | undefined {
  const parent = element as { querySelector?(selector: string): PageScreen | null } | undefined
  return parent?.querySelector?.('.xterm-screen') ?? undefined
}

/** Follows the first finger or the mouse, until `signal` is aborted. */
export function followPointer(
  terminal: PageTerminal,
  screen: PageScreen,
  pointer: Pointer,
  signal: AbortSignal,
): void {
  let before = 0
  const follow = (given: Event): void => {
    const { type, clientX, clientY, buttons, isPrimary, isTrusted, pointerId } = given as PagePointerEvent
    if (!isPrimary) return
    const { x, y, width, height } = screen.getBoundingClientRect()
    // A drag that leaves the terminal still ends.
    if (type === 'pointerdown' && isTrusted) screen.setPointerCapture(pointerId)
    if (type !== 'pointercancel')
      pointer.moveTo({
        x: ((clientX - x) * terminal.cols) / width,
        y: ((clientY - y) * terminal.rows) / height,
      })
    // A second button comes as a move, and so does one that was pressed somewhere else.
    const now = type === 'pointerdown' || before !== 0 ? buttons : 0
    for (const [button, bit] of BUTTON_BITS) {
      if (now & ~before & bit) pointer.press(button)
      if (before & ~now & bit) pointer.release(button)
    }
    before = now
  }
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'])
    screen.addEventListener(type, follow, { signal })
  // xterm.js would move its text area under the mouse, for the browser's menu.
  const refuse = (event: Event): void => {
    event.preventDefault()
    event.stopPropagation()
  }
  screen.addEventListener('contextmenu', refuse, { signal })

  // A finger would otherwise scroll the page.
  const { touchAction } = screen.style
  screen.style.touchAction = 'none'
  signal.addEventListener('abort', () => (screen.style.touchAction = touchAction))
}
