import { play } from 'tsprite/terminal'
import * as first from '../../../examples/platformer/game.js'
import { find } from './find.ts'
import { startGallery } from './gallery.ts'
import './style.css'
import { keepFitted, openTerminal } from './terminal.ts'

const screen = find('#game .screen')
const terminal = openTerminal(screen, { cols: 80, rows: 24, fontSize: 14 })
keepFitted(screen, terminal)
// xterm.js would take the wheel from the page, and turn it into arrow keys.
screen.addEventListener('wheel', (event) => event.stopPropagation(), { capture: true, passive: true })

/** Out of sight, it would take the keys that scroll the page. */
function isInSight(): boolean {
  const { top, bottom } = screen.getBoundingClientRect()
  const middle = (top + bottom) / 2
  return middle > 0 && middle < innerHeight
}
if (isInSight()) terminal.focus()
addEventListener('scroll', () => isInSight() || terminal.blur())

let game = first
// Saving the game or its art starts it anew. A broken save gives no module.
import.meta.hot?.accept('../../../examples/platformer/game.js', (saved) => {
  game = (saved as typeof first | undefined) ?? game
})

const again = find('#again')
async function start(): Promise<void> {
  again.hidden = true
  game.restart()
  await play((frame) => game.frame(frame), { terminal, view: game.view })
  again.hidden = false
  again.focus()
}
again.addEventListener('click', () => {
  void start()
  terminal.focus()
})

void start()
startGallery()
