import { Stage } from 'tsprite/stage'
import { type Art, art } from '../game/art.ts'
import { Game, TICK_MS } from '../game/game.ts'
import { find } from './find.ts'
import { startGallery } from './gallery.ts'
import './style.css'
import { openTerminal } from './terminal.ts'

const game = new Game(art, 'Arrows or WASD walk.')
const terminal = openTerminal(find('#game'), { cols: 80, rows: 23, fontSize: 14 })
terminal.onData((input) => game.press(input))
// Tab must still lead out of the game.
terminal.attachCustomKeyEventHandler((event) => event.key !== 'Tab')
terminal.focus()
const stage = new Stage(terminal)
setInterval(() => terminal.write(game.tick(performance.now(), stage)), TICK_MS)

// Saving one of the game's images swaps its art, and the game goes on.
import.meta.hot?.accept(
  '../game/art.ts',
  (module) => (game.art = (module?.art as Art | undefined) ?? game.art),
)

startGallery()
