import type { Art } from '../../shared/art/art.js'
import { playingOrder } from '../../shared/art/tag.js'
import { duration, frameAt } from '../../runtime/animation.js'

/**
 * The clock that says which tag and which frame of a sprite is on show. It plays each tag in turn until one is
 * chosen. All times are those of `performance.now()`.
 */
export class Playback {
  #chosen: string | undefined
  #start: number
  /** Set while it stands still. The step counts the frames of the tag in playing order. */
  #held: { tag: string | undefined; step: number; at: number } | undefined

  constructor(now: number) {
    this.#start = now
  }

  get isHeld(): boolean {
    return this.#held !== undefined
  }

  /** The milliseconds that have been played. */
  timeAt(now: number): number {
    return (this.#held?.at ?? now) - this.#start
  }

  /** What shows at a time. A save may have taken the chosen tag away. */
  at(art: Art, now: number): { tag: string | undefined; frame: number } {
    const known = (tag: string | undefined): string | undefined =>
      tag !== undefined && Object.hasOwn(art.tags, tag) ? tag : undefined
    if (this.#held) {
      const tag = known(this.#held.tag)
      const order = orderOf(art, tag)
      return { tag, frame: order.at(this.#held.step % order.length) ?? 0 }
    }
    const chosen = known(this.#chosen)
    const tags = chosen === undefined ? Object.keys(art.tags) : [chosen]
    const lengths = tags.map((tag) => duration(art, tag))
    let time = this.timeAt(now) % (lengths.reduce((sum, each) => sum + each, 0) || Infinity)
    let turn = 0
    while (turn < tags.length - 1 && time >= lengths[turn]) time -= lengths[turn++]
    return { tag: tags.at(turn), frame: frameAt(art, time, { tag: tags.at(turn) }) }
  }

  /** Whether one tag plays alone. */
  hasChosen(art: Art): boolean {
    return this.#chosen !== undefined && Object.hasOwn(art.tags, this.#chosen)
  }

  /** Plays the next tag alone, and after the last one all in turn again. */
  nextTag(art: Art, now: number): void {
    const tags = Object.keys(art.tags)
    this.#chosen = tags.at(this.#chosen === undefined ? 0 : tags.indexOf(this.#chosen) + 1)
    this.#start = now
    this.#held = undefined
  }

  /** Stands still, so many frames on. A level has no `art`. */
  hold(art: Art | undefined, by: number, now: number): void {
    const { tag, frame } = art ? this.at(art, now) : { tag: undefined, frame: 0 }
    this.#held ??= { tag, step: art ? orderOf(art, tag).indexOf(frame) : 0, at: now }
    this.#held.step += by
  }

  resume(now: number): void {
    this.#start = now - this.timeAt(now)
    this.#held = undefined
  }
}

const orderOf = ({ tags, delays }: Art, tag: string | undefined): number[] =>
  tag === undefined ? delays.map((_, frame) => frame) : playingOrder(tags[tag])
