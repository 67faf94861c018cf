import type { Art } from '../../shared/art/art.js'
import { isAnimated, isLevel } from '../../shared/art/level.js'
import type { Size } from '../../shared/shapes.js'
import { Camera, middleOf } from './camera.js'
import type { Subject } from './files/subject.js'
import { extentOf } from './picture.js'
import { Playback } from './playback.js'
import { StringView } from './string-view.js'

/** The strings of more pixels than this take seconds, and so are made only to be shown. */
const MOST_PIXELS_COUNTED = 100_000
/** How often a level with moving tiles is drawn. */
const TICK_MS = 33

/** What shows at one time. Only a level has a `time`, and only a sprite the others. */
export interface Moment {
  tag?: string
  frame: number
  time: number
}

/**
 * The file on show, and how it is looked at. There is one for each save. The tag, the zoom and the place are kept
 * from the one `before`, if that is of the same file.
 */
export class OpenFile {
  readonly label: string
  readonly subject: Subject
  /** Unless it is a level or a font. */
  readonly sprite: Art | undefined
  readonly strings: StringView
  readonly playback: Playback
  readonly camera: Camera
  /** In pixels. */
  readonly extent: Size
  /** Whether its characters are counted even while its art is on show. */
  readonly isQuickToCount: boolean
  readonly #hasMovingTiles: boolean

  constructor(label: string, subject: Subject, before: OpenFile | undefined, onChange: () => void) {
    const { compiled } = subject
    const art = isLevel(compiled) ? undefined : compiled
    const kept = before?.label === label ? before : undefined
    this.label = label
    this.subject = subject
    this.sprite = art?.metrics ? undefined : art
    this.strings = new StringView(subject, onChange)
    this.playback = kept?.playback ?? new Playback(performance.now())
    this.camera = kept?.camera ?? new Camera(middleOf(compiled))
    this.extent = extentOf(compiled)
    this.isQuickToCount =
      art !== undefined && art.width * art.height * art.delays.length <= MOST_PIXELS_COUNTED
    this.#hasMovingTiles = isLevel(compiled) && compiled.compiled.looks.some(isAnimated)
  }

  momentAt(now: number): Moment {
    if (this.sprite) return { ...this.playback.at(this.sprite, now), time: 0 }
    const ticks = this.#hasMovingTiles ? Math.floor(this.playback.timeAt(now) / TICK_MS) : 0
    return { frame: 0, time: ticks * TICK_MS }
  }
}
