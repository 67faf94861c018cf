// The game loop.
import { mistake } from '../../mistake.js'
import type { Point } from '../../shapes.js'
import { WindowOutput } from '../cells/window.js'
import { NO_MOUSE } from '../input/pointer.js'
import { unitOf } from '../stage/options.js'
import { OUTPUT } from '../stage/output.js'
import { Stage } from '../stage/stage.js'
import type { Frame, PlayOptions } from './options.js'
import { pageHost } from './page/host.js'
import { processHost } from './process/host.js'
import { type Reactions, Session } from './session.js'

/** In milliseconds. After a longer step, a falling hero would be through the floor. */
const LONGEST_STEP = 250

/** Plays until `stopper` is aborted, by the game or from outside. */
export async function loop(
  frame: (frame: Frame) => unknown,
  options: PlayOptions,
  stopper: AbortController,
): Promise<void> {
  const { fps = 30, least: { columns = 0, rows = 0 } = {}, tap, terminal } = options
  if (typeof frame !== 'function') throw mistake("play's frame", frame, 'a function')
  if (!(fps > 0)) throw mistake('fps', fps, 'a number above 0')
  if (tap !== undefined && !(typeof tap === 'number' && tap >= 0))
    throw mistake('tap', tap, 'a number of milliseconds')
  const host = terminal ? pageHost(terminal) : processHost(globalThis.process)
  const output = new WindowOutput(host.screen, { ...options, colors: options.colors ?? host.colorsBy({}) })
  const stageOptions = { units: options.units ?? 'pixels', [OUTPUT]: output }
  const stage = new Stage(host.screen, stageOptions)
  const onStage = (position: Point): Point => {
    const { x, y } = output.pixelAt(position)
    return { x, y: y / unitOf(stageOptions) }
  }
  const now = (): number => performance.now()
  const quit = (): void => stopper.abort()
  const period = 1000 / fps
  let time = 0
  /** When the last frame was played, unless time has stood still since. */
  let last: number | undefined
  let wake = (): void => undefined

  const waitUntil = (due: number): Promise<void> =>
    new Promise((done) => {
      const timer = setTimeout(done, Math.max(0, due - now()))
      wake = () => done(clearTimeout(timer))
    })

  const reactions: Reactions = {
    quit,
    learn: (answers) => output.setColors(options.colors ?? host.colorsBy(answers)),
    redraw(wasAway) {
      stage.resize()
      if (wasAway) last = undefined
    },
  }
  const session = new Session(host, options, reactions, now)
  host.open(session)
  stopper.signal.onabort = () => wake()
  try {
    for (let due = now(); !stopper.signal.aborted;) {
      await waitUntil(due)
      if (stopper.signal.aborted) break
      const keys = session.takeKeys()
      const mouse = session.pointer?.take(onStage) ?? NO_MOUSE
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
        await frame({ stage, keys, mouse, time, dt, quit })
      }
      if (stopper.signal.aborted) break
      // The game goes on while the terminal is behind, and only its pictures are skipped.
      if (!session.pacer.show(() => stage.flush())) stage.skip()
      due = Math.max(now(), due + period)
    }
  } finally {
    quit()
    await host.close()
    session.end()
  }
}
