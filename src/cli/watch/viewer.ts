import type { Keys } from '../../runtime/input/keyboard.js'
import type { Stage } from '../../runtime/stage/stage.js'
import type { Size } from '../../shared/shapes.js'
import { fittingZoom, leastZoom } from './camera.js'
import type { FileSelector } from './files/selector.js'
import type { Line } from './lines.js'
import { BACKDROPS, drawPicture } from './picture.js'
import type { WatchScreen } from './screen.js'
import { type Moment, OpenFile } from './open-file.js'
import { factLines, keysLine, messageLines } from './status.js'

const ARROWS = { left: { x: -1, y: 0 }, right: { x: 1, y: 0 }, up: { x: 0, y: -1 }, down: { x: 0, y: 1 } }
const STILL: Moment = { frame: 0, time: 0 }
/** A sixel picture cannot be cut off, so it must leave this many rows for the lines. */
const SPARE_ROWS = 6

/**
 * The loop of `tsprite watch`, which takes the keys and fills the screen. The backdrop and the kind of picture stay
 * as they are from file to file.
 */
export class Viewer {
  readonly #selector: FileSelector
  readonly #screen: WatchScreen
  readonly #emptyText: string
  readonly #onChange: () => void
  #file: OpenFile | undefined
  /** Two saves may differ in nothing else that a page's key has. */
  #saves = 0
  #backdrop = 0
  #showsString = false

  constructor(selector: FileSelector, screen: WatchScreen, emptyText: string, onChange: () => void) {
    this.#selector = selector
    this.#screen = screen
    this.#emptyText = emptyText
    this.#onChange = onChange
  }

  /** Gives whether there were any. */
  takeKeys(keys: Keys, now: number): boolean {
    const arrows = Object.entries(ARROWS).filter(([name]) => keys.repeated(name))
    const file = this.#file
    for (const [, by] of arrows) file?.camera.pan(by, ...this.#viewAndExtent(file))
    for (const key of keys.typed.toLowerCase()) this.#takeKey(key, now)
    return arrows.length + keys.typed.length > 0
  }

  draw(stage: Stage, now: number): void {
    const screen = this.#screen
    const file = this.#latestFile()
    const moment = file?.momentAt(now) ?? STILL
    const [showsString, backdrop] = [this.#showsString, this.#backdrop]
    const situation = { selector: this.#selector, file, showsString, columns: screen.columns }
    const facts = factLines(situation, this.#emptyText)
    const fault = this.#sixelFault()
    const zoom = this.#zoomBeside([...facts, keysLine(situation, moment, 1)])
    const bottom = [...facts, keysLine(situation, moment, zoom)]
    screen.page = { top: messageLines(situation, fault), bottom, zoom, extent: file?.extent, key: '' }
    if (!file) return screen.isDrawn ? undefined : drawPicture(stage)

    const { subject, strings, camera, extent } = file
    const view = camera.viewOf(...this.#viewAndExtent(file))
    const viewpoint = { ...moment, view, backdrop }
    screen.page.key = JSON.stringify([this.#saves, viewpoint, zoom, showsString && strings.version])
    if (showsString) screen.page.paint = (room) => strings.paint(room, viewpoint, fault === undefined)
    else if (!screen.isDrawn) drawPicture(stage, { ...viewpoint, compiled: subject.compiled, extent })
    // After this frame is out, so that the picture does not wait for them.
    if (!strings.isAsked && (showsString || file.isQuickToCount)) setImmediate(() => strings.ask())
  }

  #takeKey(key: string, now: number): void {
    if (key === 'n' || key === 'p') this.#selector.step(key === 'n' ? 1 : -1)
    if (key === 'b') this.#backdrop = (this.#backdrop + 1) % BACKDROPS.length
    if (key === 's') this.#showsString = !this.#showsString
    if (!this.#file) return
    const { sprite, playback, camera } = this.#file
    if ('+=-'.includes(key) && !this.#showsString) camera.zoomBy(key === '-' ? -1 : 1, this.#screen.page.zoom)
    if (key === 't' && sprite) playback.nextTag(sprite, now)
    if (',.'.includes(key) && sprite) playback.hold(sprite, key === '.' ? 1 : -1, now)
    if (key === ' ' && playback.isHeld) playback.resume(now)
    else if (key === ' ') playback.hold(sprite, 0, now)
  }

  #latestFile(): OpenFile | undefined {
    const { label = '', subject } = this.#selector.shown ?? {}
    if (subject !== this.#file?.subject) {
      this.#saves++
      this.#file = subject && new OpenFile(label, subject, this.#file, this.#onChange)
    }
    return this.#file
  }

  /** Both in cells if the string is on show, and otherwise in pixels. */
  #viewAndExtent({ strings, extent }: OpenFile): [Size, Size] {
    return this.#showsString ? [this.#screen.room, strings.extent] : [this.#screen.size, extent]
  }

  /** A message does not count among the `lines`, so that it leaves the zoom as it was. */
  #zoomBeside(lines: Line[]): number {
    if (!this.#file) return 1
    const { subject, camera, extent } = this.#file
    const room = this.#screen.pixelsBeside(lines)
    return camera.zoom(fittingZoom(subject.compiled, extent, room), leastZoom(extent, room))
  }

  #sixelFault(): string | undefined {
    const strings = this.#file?.strings.strings
    if (!this.#showsString || !strings?.isSixel) return undefined
    const { columns, rows, hasSixel } = this.#screen
    if (!hasSixel) return 'This terminal draws no sixel. Press s for the art.'
    const fits = strings.width <= columns && strings.height <= rows - SPARE_ROWS
    return fits ? undefined : 'The sixel picture is larger than the window. Press s for the art.'
  }
}
