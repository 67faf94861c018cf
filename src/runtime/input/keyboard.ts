// Which keys are down. Where a terminal does not say when one comes up, that is judged from its repeats:
//
//     sent    x . . . . . . x x x x x           a first strike, the keyboard's delay, and then quick repeats
//     held    ─────────────────────────┘        until a repeat is overdue
import { checkedName, type KeyArgument } from './key-names.js'
import { LONGEST_PASTE } from './splitter.js'

/**
 * The keyboard, as one frame sees it. A key's name is its character in lower case, or one such as `left`, `space`,
 * `enter`, `escape`, `shift` or `f1`.
 */
export interface Keys {
  /** Whether the key is down. */
  held<Name extends string>(name: KeyArgument<Name>): boolean
  /** Whether the key has gone down since the last frame, even if it has come up again. */
  pressed<Name extends string>(name: KeyArgument<Name>): boolean
  /** Whether it has gone down or repeated since the last frame. This is exact on every terminal, and suits menus and steps. */
  repeated<Name extends string>(name: KeyArgument<Name>): boolean
  /** The text that has been typed or pasted since the last frame. */
  typed: string
  /** False while the terminal does not say when a key comes up, so that `held` is a guess. */
  knowsReleases: boolean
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

/** More than a keyboard has. Junk may name any character as a key, and must not fill the memory. */
const MOST_KEYS = 256

function addUpTo(names: Set<string>, name: string): void {
  if (names.size < MOST_KEYS) names.add(name)
}

/** Sets an entry, and lets the oldest go if there are too many. */
export function setUpTo<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key)
  map.set(key, value)
  if (map.size > MOST_KEYS) map.delete(map.keys().next().value as string)
}

/** The keys as a game asks about them, frame by frame. Times come from `now`. */
export class Keyboard {
  readonly #now: () => number
  readonly #tap: number | undefined
  /** By name, when each key counts as up again. */
  readonly #until = new Map<string, number>()
  /** The second names of keys in other scripts. */
  readonly #latin = new Map<string, string>()
  #pressed = new Set<string>()
  #repeated = new Set<string>()
  #typed = ''
  #delay = USUAL_DELAY
  #knowsDelay = false
  /** The latest strike. It is in doubt if it may be either a second tap or the first repeat. */
  #last = { name: '', at: 0, gap: Infinity, isRepeat: false, isInDoubt: false }

  /** `tap` is for how long one strike counts as held. By default, until a repeat is overdue. */
  constructor(now: () => number, tap?: number) {
    this.#now = now
    this.#tap = tap
  }

  /** The keys for a frame. Each press is in one frame only. */
  take(knowsReleases: boolean): Keys {
    const now = this.#now()
    if (now - this.#last.at > QUICK) this.#settleDoubt()
    const down = [...this.#until].filter(([, until]) => until > now).map(([name]) => name)
    const keys = {
      held: this.#among([...down, ...this.#pressed]),
      pressed: this.#among([...this.#pressed]),
      repeated: this.#among([...this.#repeated]),
      typed: this.#typed,
      knowsReleases,
    }
    this.#pressed = new Set()
    this.#repeated = new Set()
    this.#typed = ''
    return keys
  }

  /** Lets the key that is called `name` be asked for as `latin` too. */
  alias(name: string, latin: string | undefined): void {
    if (latin) setUpTo(this.#latin, name, latin)
    else this.#latin.delete(name)
  }

  type(text: string): void {
    if (this.#typed.length < LONGEST_PASTE) this.#typed += text
  }

  /** A key went down or repeats, and its `release` will be told. */
  hold(name: string): void {
    if (!this.#isDown(name)) addUpTo(this.#pressed, name)
    addUpTo(this.#repeated, name)
    this.keepDown(name)
  }

  /** The release of a key that was struck will be told after all. */
  keepDown(name: string): void {
    setUpTo(this.#until, name, Infinity)
  }

  /** The release of a key that was held will not be told after all. */
  stopWaitingFor(name: string): void {
    if (this.#until.has(name)) this.#until.set(name, this.#now() + (this.#tap ?? GRACE + this.#delay))
    this.#last = { name, at: this.#now(), gap: Infinity, isRepeat: false, isInDoubt: false }
  }

  release(name: string): void {
    this.#until.delete(name)
    if (name === this.#last.name) this.#last.name = ''
  }

  releaseAll(): void {
    for (const name of this.#until.keys()) this.release(name)
  }

  /** A key went down or repeats, and nothing will say when it comes up. */
  strike(name: string): void {
    addUpTo(this.#repeated, name)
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
      if (!isInDoubt) addUpTo(this.#pressed, name)
      if (gap === Infinity) this.#interrupt(name)
    } else if (!last.isRepeat && last.gap >= SHORTEST_DELAY && last.gap <= LONGEST_DELAY) {
      this.#delay = last.gap
      this.#knowsDelay = true
    }
    // Two strikes at once may be a tap and then the start of a hold, so only a stream of them shortens the wait.
    const isStream = isRepeat && (last.isRepeat || last.gap <= LONGEST_DELAY)
    setUpTo(this.#until, name, now + (isStream ? GRACE + QUICK / 2 : (this.#tap ?? GRACE + this.#delay)))
    this.#last = { name, at: now, gap, isRepeat, isInDoubt }
  }

  /** What tells whether a name is that of one of these keys. */
  #among(names: string[]): (name: string) => boolean {
    const all = names.flatMap((name) => [name, this.#latin.get(name)])
    return (name) => all.includes(checkedName(name))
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
