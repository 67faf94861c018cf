import type { Point } from '../../shared/shapes.js'
import { WindowOutput } from '../cells/window.js'
import type { Answers } from '../input/answers.js'
import { unitOf } from '../stage/options.js'
import { OUTPUT } from '../stage/output.js'
import { Stage } from '../stage/stage.js'
import { checkView, wantedOutput } from '../view/options.js'
import { type AnyViewOutput, ViewOutput, type ViewSetting } from '../view/output.js'
import type { OutputName } from '../view/presenter.js'
import type { Host } from './host.js'
import type { PlayOptions } from './options.js'

/** Makes the output for a view. */
export type ViewMaker = (setting: ViewSetting) => AnyViewOutput

/**
 * The stage that `play` makes, and the output behind it. With a view, the stage has that size. Otherwise it has the
 * window's. It throws if the options are wrong.
 */
export class Display {
  readonly stage: Stage
  readonly window: WindowOutput
  readonly #view: AnyViewOutput | undefined
  readonly #host: Host
  readonly #colors: PlayOptions['colors']
  readonly #unit: number

  constructor(host: Host, options: PlayOptions, now: () => number, makeView?: ViewMaker) {
    const { view, colors, units = 'pixels' } = options
    const window = new WindowOutput(host.screen, { ...options, colors: colors ?? host.colorsBy({}) })
    if (view !== undefined) {
      checkView(view)
      makeView = (setting) => new ViewOutput(view, setting)
    }
    if (makeView) {
      const process = globalThis.process as NodeJS.Process | undefined
      const node = process?.getBuiltinModule && {
        zlib: process.getBuiltinModule('zlib'),
        Buffer: process.getBuiltinModule('buffer').Buffer,
      }
      const wanted = wantedOutput(process?.env?.TSPRITE_OUTPUT)
      this.#view = makeView({ window, wanted, node, now, showsHint: true })
    }
    const stageOptions = { units, [OUTPUT]: this.#view ?? window }
    this.stage = new Stage(host.screen, stageOptions)
    this.window = window
    this.#host = host
    this.#colors = colors
    this.#unit = unitOf(stageOptions)
  }

  get hasView(): boolean {
    return this.#view !== undefined
  }

  get outputName(): OutputName {
    return this.#view?.name ?? 'cells'
  }

  /** The text that takes away what leaving the screen would not. */
  get removal(): string {
    return this.#view?.removal ?? ''
  }

  learn(answers: Answers): void {
    this.window.setColors(this.#colors ?? this.#host.colorsBy(answers))
    this.#view?.learn(answers)
  }

  /** A position on the terminal, in cells, as one on the stage. */
  onStage(position: Point): Point {
    const { x, y } = (this.#view ?? this.window).pixelAt(position)
    return { x, y: y / this.#unit }
  }
}
