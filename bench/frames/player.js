// `player.js RENDERER SCENE`, under Node or Bun: plays a scene to standard output, which must be a file, and says on
// standard error how large that was after the first frame and the first round, and what a frame took of the CPU.
import fs from 'node:fs'
import { createRequire } from 'node:module'

const [WARM_ROUNDS, TIMED_ROUNDS] = [2, 5]

const RENDERERS = {
  async stage({ columns, rows, sprites, isFading }) {
    const { Stage } = await import('tsprite/stage')
    const stage = new Stage({ columns, rows }, { fullWidth: true, units: 'pixels' })
    return (steps, index) => {
      for (const [i, x, y] of steps) stage.draw(sprites[i], x, y)
      if (isFading) stage.fill(0, 0, stage.width, stage.height, '000000', index / 110)
      fs.writeSync(1, stage.flush())
    }
  },

  // Its native renderer alone, with no layout and no loop. It takes cells, so composing them counts as its time.
  async opentui({ columns, rows, pictures: lists, isFading }, scenePath) {
    const { resolveRenderLib } = await import(createRequire(scenePath).resolve('@opentui/core'))
    const library = resolveRenderLib()
    const renderer = library.createRenderer(columns, rows, { remote: false })
    library.setUseThread(renderer, false)
    const { char, fg, bg } = library.getNextBuffer(renderer).buffers
    const pictures = lists.map((each) => ({ ...each, pixels: Int32Array.from(each.pixels) }))
    const screen = new Int32Array(2 * columns * rows)
    const setColor = (plane, at, color, light) => {
      for (let i = 0; i < 3; i++) plane[4 * at + i] = (((color >> (16 - 8 * i)) & 255) * light + 0.5) | 0
      plane[4 * at + 3] = 255
    }
    const draw = ({ width, height, pixels }, left, top) => {
      const [from, to] = [Math.max(0, left), Math.min(columns, left + width)]
      for (let y = Math.max(0, top); y < Math.min(2 * rows, top + height); y++) {
        for (let x = from; x < to; x++) {
          const color = pixels[(y - top) * width + x - left]
          if (color >= 0) screen[y * columns + x] = color
        }
      }
    }
    return (steps, index) => {
      for (const [i, x, y] of steps) draw(pictures[i], x, y)
      const light = isFading ? 1 - index / 110 : 1
      for (let y = 0, at = 0; y < rows; y++) {
        for (let x = 0; x < columns; x++, at++) {
          const upper = screen[at + y * columns]
          const lower = screen[at + (y + 1) * columns]
          char[at] = upper === lower ? 0x20 : 0x2580
          setColor(fg, at, upper, light)
          setColor(bg, at, lower, light)
        }
      }
      library.render(renderer, false)
    }
  },
}

function cpuOf(work) {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

const [name, path] = process.argv.slice(2)
const scene = JSON.parse(fs.readFileSync(path, 'utf8'))
const draw = await RENDERERS[name](scene, path)
const playRest = () => scene.frames.forEach((steps, index) => index > 0 && draw(steps, index))
// The first frame's CPU time includes V8's compiler, which works on another thread, so the clock is read too.
const began = performance.now()
const first = cpuOf(() => draw(scene.frames[0], 0))
const firstWait = performance.now() - began
const start = fs.fstatSync(1).size
playRest()
const end = fs.fstatSync(1).size
const times = Array.from({ length: WARM_ROUNDS + TIMED_ROUNDS }, () => {
  draw(scene.frames[0], 0)
  return cpuOf(playRest) / (scene.frames.length - 1)
})
const ms = times.slice(WARM_ROUNDS).sort((a, b) => a - b)[TIMED_ROUNDS >> 1]
fs.writeSync(2, `\n${JSON.stringify({ first, firstWait, start, end, ms })}\n`)
process.exit()
