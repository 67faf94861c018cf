// The game loop.
import { mistake } from '../../mistake.js'
import { Stage } from '../stage/stage.js'
import { KeyReader } from './key-reader.js'
import { Keyboard } from './keys.js'
import type { Frame, PlayOptions } from './options.js'
import { pageHost } from './page-host.js'
import { processHost } from './process-host.js'

/** In milliseconds. After a longer step, a falling hero would be through the floor. */
const LONGEST_STEP = 250

/** Plays until `stopper` is aborted, by the game or from outside. */
export async function loop(
  frame: (frame: Frame) => unknown,
  options: PlayOptions,
  stopper: AbortController,
): Promise<void> {
  const { fps = 30, least: { columns = 0, rows = 0 } = {}, terminal } = options
  if (typeof frame !== 'function') throw mistake("play's frame", frame, 'a function')
  if (!(fps > 0)) throw mistake('fps', fps, 'a number above 0')
  const host = terminal ? pageHost(terminal) : processHost(globalThis.process)
  const stage = new Stage(host.screen, {
    ...options,
    units: options.units ?? 'pixels',
    colors: options.colors ?? host.colors,
  })
  const now = (): number => performance.now()
  const quit = (): void => stopper.abort()
  const keyboard = new Keyboard(now)
  const reader = new KeyReader(keyboard, (character) => host.control(character))
  const period = 1000 / fps
  let time = 0
  /** When the last frame was played, unless time has stood still since. */
  let last: number | undefined
  let isBehind = false
  let wake = (): void => undefined

  const waitUntil = (due: number): Promise<void> =>
    new Promise((done) => {
      const timer = setTimeout(done, Math.max(0, due - now()))
      wake = () => done(clearTimeout(timer))
    })

  host.open({
    keyboard,
    quit,
    input: (text) => reader.read(text),
    redraw(wasAway) {
      stage.resize()
      if (!wasAway) return
      last = undefined
      keyboard.releaseAll()
    },
  })
  stopper.signal.onabort = () => wake()
  try {
    for (let due = now(); !stopper.signal.aborted;) {
      await waitUntil(due)
      if (stopper.signal.aborted) break
      const keys = keyboard.take()
      if (stage.columns < columns || stage.rows < rows) {
        last = undefined
        stage.text(
          `This game needs\n${columns || stage.columns}x${rows || stage.rows} cells.\nEnlarge the window.`,
          0,
          0,
        )
      } else {
        const start = now()
        const dt = Math.min(start - (last ?? start), Math.max(LONGEST_STEP, 2 * period))
        last = start
        time += dt
        await frame({ stage, keys, time, dt, quit })
      }
      if (stopper.signal.aborted) break
      // The game goes on while the terminal is behind, and only its pictures are skipped.
      if (isBehind) stage.skip()
      const text = isBehind ? '' : stage.flush()
      if (text !== '') {
        isBehind = true
        host.write(text, () => (isBehind = false))
      }
      due = Math.max(now(), due + period)
    }
  } finally {
    quit()
    await host.close()
    reader.stop()
  }
}
