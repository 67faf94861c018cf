import { art } from '../game/art.ts'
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

const game = new Game(art, 'Arrows or WASD walk, off the edges too. Q quits.')
stdin.setEncoding('utf8').on('data', (input: string) => {
  // In raw mode Ctrl-C arrives as a character.
  if (/[qQ\x03]/.test(input)) process.exit()
  game.press(input)
})
stdout.on('resize', () => game.redraw())
setInterval(() => stdout.write(game.tick(performance.now(), stdout.columns, stdout.rows)), TICK_MS)
