import { WebglAddon } from '@xterm/addon-webgl'
import { Terminal } from '@xterm/xterm'
import '@xterm/xterm/css/xterm.css'
import { play } from 'tsprite/terminal'
import wizard from './wizard.aseprite?as=stage&tsprite'

// A column is about 9 pixels wide, so a phone has room for fewer.
const cols = Math.min(80, Math.floor(document.body.clientWidth / 9.1))
const terminal = new Terminal({ cols, rows: 12 })
terminal.open(document.querySelector('#game'))
// WebGL draws block glyphs without seams.
if (document.createElement('canvas').getContext('webgl2')) terminal.loadAddon(new WebglAddon())
terminal.focus()

let x = 20
play(
  ({ stage, keys, time, dt }) => {
    const way = Number(keys.held('right')) - Number(keys.held('left'))
    x += way * dt * 0.04
    stage.fill(0, 0, stage.width, 20, '9fd8f5')
    stage.fill(0, 20, stage.width, 4, '4aa253')
    stage.draw(wizard, x, 20, { tag: way ? 'run' : 'idle', time, anchor: 'pivot', flip: way < 0 && 'x' })
  },
  { terminal },
)
