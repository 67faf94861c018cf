// The game loop.
import { mistake } from '../../shared/messages.js'
import { NO_MOUSE } from '../input/pointer.js'
import { Display, type ViewMaker } from './display.js'
import type { Frame, PlayOptions } from './options.js'
import { pageHost } from './page/host.js'
import { processHost } from './process/host.js'
import { type Reactions, Session } from './session.js'

/** In milliseconds. After a longer step, a falling hero would be through the floor. */
const LONGEST_STEP = 250

/** As `play`, but in a view of the caller's own making, and with no wait between frames. It is for `tsprite watch`. */
export const playWith = (makeView: ViewMaker, frame: (frame: Frame) => unknown): Promise<void> =>
  loop(frame, { fps: Infinity }, new AbortController(), makeView)

/** Plays until `stopper` is aborted, by the game or from outside. */
export async function loop(
  frame: (frame: Frame) => unknown,
  options: PlayOptions,
  stopper: AbortController,
  makeView?: ViewMaker,
): Promise<void> {
  const { fps = 30, least: { columns = 0, rows = 0 } = {}, tap, terminal } = options
  if (typeof frame !== 'function') throw mistake("play's frame", frame, 'a function')
  if (!(fps > 0)) throw mistake('fps', fps, 'a number above 0')
  if (tap !== undefined && !(typeof tap === 'number' && tap >= 0))
    throw mistake('tap', tap, 'a number of milliseconds')
  const host = terminal ? pageHost(terminal) : processHost(globalThis.process)
  const now = (): number => performance.now()
  const display = new Display(host, options, now, makeView)
  const { stage, window, hasView } = display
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
    learn: (answers) => display.learn(answers),
    removal: () => display.removal,
    redraw(wasAway) {
      stage.resize()
      if (wasAway) last = undefined
    },
  }
  const session = new Session(host, { ...options, hasView }, reactions, now)
  host.open(session)
  stopper.signal.onabort = () => wake()
  try {
    // So that even the first frame knows its output.
    while (hasView && session.isAsking && !stopper.signal.aborted) await waitUntil(now() + 4)
    for (let due = now(); !stopper.signal.aborted;) {
      await waitUntil(due)
      if (stopper.signal.aborted) break
      const keys = session.takeKeys()
      const mouse = session.pointer?.take((position) => display.onStage(position)) ?? NO_MOUSE
      if (window.columns < columns || window.rows < rows) {
        last = undefined
        stage.text(
          `This game needs\n${columns || window.columns}x${rows || window.rows} cells.\nEnlarge the window.`,
          0,
          0,
        )
      } else {
        const start = now()
        const dt = Math.min(start - (last ?? start), Math.max(LONGEST_STEP, 2 * period))
        last = start
        time += dt
        await frame({ stage, keys, mouse, time, dt, quit, output: display.outputName })
      }
      if (stopper.signal.aborted) break
      // The game goes on while the terminal is behind, and only its pictures are skipped.
      // A picture for cells of another size would spill out of the window.
      const isShown = !(hasView && session.isAsking) && session.pacer.show(() => stage.flush())
      if (!isShown) stage.skip()
      due = Math.max(now(), due + period)
    }
  } finally {
    quit()
    await host.close()
    session.end()
  }
}
