import { play } from 'tsprite/terminal'
import * as game from '../../../examples/platformer/game.js'
import { find } from './find.ts'
import { startGallery } from './gallery.ts'
import './style.css'
import { openTerminal } from './terminal.ts'

const terminal = openTerminal(find('#game'), { cols: 80, rows: 24, fontSize: 14 })
terminal.focus()

let { frame } = game
// A page has nothing to quit to.
void play((given) => frame({ ...given, quit: () => undefined }), { terminal })

// Saving the game or its art starts it anew. A broken save gives no module.
import.meta.hot?.accept('../../../examples/platformer/game.js', (saved) => {
  frame = (saved as typeof game | undefined)?.frame ?? frame
})

startGallery()
