// Which keys are down. Where a terminal does not say when one comes up, that is judged from its repeats:
//
//     sent    x . . . . . . x x x x x           a first strike, the keyboard's delay, and then quick repeats
//     held    ─────────────────────────┘        until a repeat is overdue
import { mistake } from '../../mistake.js'
import { KEY_NAMES } from './key-reader.js'

/**
 * The keyboard, as one frame sees it. A name is `left`, `right`, `up`, `down`, `space`, `enter`, `escape`, `tab`,
 * `backspace`, or a character in lower case.
 */
export interface Keys {
  /** Whether the key is down. */
  held(name: string): boolean
  /** Whether the key has gone down since the last frame, even if it has come up again. */
  pressed(name: string): boolean
}

// All in milliseconds.
/** Before a keyboard starts to repeat. Until it has been seen, it is taken to be X11's, the longest in common use. */
const USUAL_DELAY = 660
const [SHORTEST_DELAY, LONGEST_DELAY] = [200, 1200]
/** Repeats come sooner after each other than this, and a finger's taps do not. */
const QUICK = 100
/** How late a repeat may be. */
const GRACE = 90

const OPPOSITES = ['left', 'right', 'up', 'down', 'a', 'd', 'w', 's']

function checked(name: string): string {
  const isCharacter = /^\S$/u.test(name) && name === String(name).toLowerCase()
  if (isCharacter || KEY_NAMES.includes(name)) return name
  throw mistake('a key', name, `a character in lower case, or ${KEY_NAMES.join(', ')}`)
}

/** Times come from `now`. */
export class Keyboard {
  readonly #now: () => number
  /** By name, when each key counts as up again. */
  readonly #until = new Map<string, number>()
  #pressed = new Set<string>()
  #delay = USUAL_DELAY
  #knowsDelay = false
  /** The latest strike. It is in doubt if it may be either a second tap or the first repeat. */
  #last = { name: '', at: 0, gap: Infinity, isRepeat: false, isInDoubt: false }

  constructor(now: () => number) {
    this.#now = now
  }

  /** The keys for a frame. Each press is in one frame only. */
  take(): Keys {
    const now = this.#now()
    if (now - this.#last.at > QUICK) this.#settleDoubt()
    const pressed = this.#pressed
    const down = [...this.#until].filter(([, until]) => until > now).map(([name]) => name)
    this.#pressed = new Set()
    return {
      held: (name) => pressed.has(checked(name)) || down.includes(name),
      pressed: (name) => pressed.has(checked(name)),
    }
  }

  hold(name: string): void {
    if (!this.#isDown(name)) this.#pressed.add(name)
    this.#until.set(name, Infinity)
  }

  release(name: string): void {
    this.#until.delete(name)
    if (name === this.#last.name) this.#last.name = ''
  }

  releaseAll(): void {
    for (const name of this.#until.keys()) this.release(name)
  }

  strike(name: string): void {
    if (this.#until.get(name) === Infinity) return
    const now = this.#now()
    const last = this.#last
    const gap = name === last.name ? now - last.at : Infinity
    const isRepeat = gap < QUICK || (gap < Infinity && last.isRepeat && this.#isDown(name))
    let isInDoubt = false
    if (!isRepeat) {
      this.#settleDoubt()
      const mayBeDelay = this.#knowsDelay ? Math.abs(gap - this.#delay) < GRACE : gap >= SHORTEST_DELAY
      isInDoubt = mayBeDelay && gap < this.#delay + GRACE
      if (!isInDoubt) this.#pressed.add(name)
      if (gap === Infinity) this.#interrupt(name)
    } else if (!last.isRepeat && last.gap >= SHORTEST_DELAY && last.gap <= LONGEST_DELAY) {
      this.#delay = last.gap
      this.#knowsDelay = true
    }
    // Two strikes at once may be a tap and then the start of a hold, so only a stream of them shortens the wait.
    const isStream = isRepeat && (last.isRepeat || last.gap <= LONGEST_DELAY)
    this.#until.set(name, now + GRACE + (isStream ? QUICK / 2 : this.#delay))
    this.#last = { name, at: now, gap, isRepeat, isInDoubt }
  }

  #isDown(name: string): boolean {
    return (this.#until.get(name) ?? 0) > this.#now()
  }

  /** No quick repeat has followed, so it was a tap. */
  #settleDoubt(): void {
    if (this.#last.isInDoubt && this.#last.name) this.#pressed.add(this.#last.name)
    this.#last.isInDoubt = false
  }

  /** A keyboard repeats only the newest key. A turn ends the old direction, but a run goes on through a jump. */
  #interrupt(name: string): void {
    const direction = OPPOSITES.indexOf(name)
    const before = this.#last.name
    const isJudged = (other: string): boolean => this.#isDown(other) && this.#until.get(other) !== Infinity
    if (direction >= 0 && isJudged(OPPOSITES[direction ^ 1])) this.#until.delete(OPPOSITES[direction ^ 1])
    else if (direction < 0 && this.#last.isRepeat && isJudged(before))
      this.#until.set(before, this.#now() + this.#delay)
  }
}
