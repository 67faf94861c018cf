import { WebglAddon } from '@xterm/addon-webgl'
import { Terminal } from '@xterm/xterm'
import '@xterm/xterm/css/xterm.css'
import { play } from 'tsprite/terminal'
import wizard from './wizard.aseprite?as=stage&tsprite'

const terminal = new Terminal({ rows: 12 })
terminal.open(document.querySelector('#game'))
// WebGL draws block glyphs without seams.
if (document.createElement('canvas').getContext('webgl2')) terminal.loadAddon(new WebglAddon())
terminal.focus()

/** Gives the terminal as many columns as the page has room for. */
function fit() {
  const columnWidth = terminal.element.querySelector('.xterm-screen').offsetWidth / terminal.cols
  terminal.resize(
    Math.max(16, Math.min(80, Math.floor(document.body.clientWidth / columnWidth) - 2)),
    terminal.rows,
  )
}
fit()
addEventListener('resize', fit)
// xterm.js would take the wheel from the page, and turn it into arrow keys.
terminal.element.addEventListener('wheel', (event) => event.stopPropagation(), {
  capture: true,
  passive: true,
})

let x = 20
play(
  ({ stage, keys, time, dt }) => {
    const way = Number(keys.held('right')) - Number(keys.held('left'))
    const margin = wizard.width / 2
    x = Math.max(margin, Math.min(stage.width - margin, x + way * dt * 0.04))
    stage.fill(0, 0, stage.width, 20, '9fd8f5')
    stage.fill(0, 20, stage.width, 4, '4aa253')
    stage.draw(wizard, x, 20, { tag: way ? 'run' : 'idle', time, anchor: 'pivot', flip: way < 0 && 'x' })
  },
  { terminal },
)
