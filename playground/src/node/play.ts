import { Stage } from 'tsprite/stage'
import { type Art, art } from '../game/art.ts'
import { Game, TICK_MS } from '../game/game.ts'

const { stdin, stdout } = process
if (!stdin.isTTY || !stdout.isTTY) {
  console.error('The game needs a terminal.')
  process.exit(1)
}

// The alternate screen, with the cursor hidden. However the program ends, the terminal is put back.
stdout.write('\x1b[?1049h\x1b[?25l')
stdin.setRawMode(true)
process.on('exit', () => {
  stdin.setRawMode(false)
  stdout.write('\x1b[m\x1b[?25h\x1b[?1049l')
})
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit())

const game = new Game(art, 'Arrows or WASD walk. Q quits.')
stdin.setEncoding('utf8').on('data', (input: string) => {
  // In raw mode Ctrl-C arrives as a character.
  if (/[qQ\x03]/.test(input)) process.exit()
  game.press(input)
})
const depth = stdout.getColorDepth()
const stage = new Stage(stdout, { colors: depth > 8 ? 'truecolor' : depth > 4 ? 256 : 16 })
stdout.on('resize', () => stage.resize())
setInterval(() => stdout.write(game.tick(performance.now(), stage)), TICK_MS)

// Saving one of the game's images swaps its art, and the game goes on. A broken save gives no module.
import.meta.hot?.accept(
  '../game/art.ts',
  (module) => (game.art = (module?.art as Art | undefined) ?? game.art),
)
