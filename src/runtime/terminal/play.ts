import { loop } from './loop.js'
import type { Frame, PlayOptions } from './options.js'

interface Game {
  /** Ends it, and resolves once another can start. */
  makeWay(): Promise<void>
  settled?: Promise<void>
}

/** Where the running games are kept, by terminal. A hot update may load this module anew, so it is a global. */
const GAMES = Symbol.for('tsprite.games')

/**
 * Takes the terminal, and calls `frame` 30 times a second until that calls `quit()`. It settles once the terminal
 * is as it was found, and rejects with what `frame` threw. A second game in one terminal takes the place of the first.
 * @example
 * await play(({ stage, keys, time, quit }) => {
 *   if (keys.pressed('q')) quit()
 *   stage.draw(hero, 10, 10, { tag: 'run', time })
 * })
 */
export function play(frame: (frame: Frame) => unknown, options: PlayOptions = {}): Promise<void> {
  const games = ((globalThis as { [GAMES]?: WeakMap<object, Game> })[GAMES] ??= new WeakMap<object, Game>())
  const place = options.terminal ?? globalThis
  const stopper = new AbortController()
  const before = games.get(place)
  const start = (): Promise<void> => loop(frame, options, stopper)
  const playing = before ? before.makeWay().then(start) : start()
  const game: Game = {
    makeWay() {
      stopper.abort()
      return playing.catch(() => undefined)
    },
  }
  games.set(place, game)
  // One that has made way settles with the game after it, since the terminal is not given back before that.
  const settled = playing.finally(() => {
    const latest = games.get(place)
    if (latest === game) games.delete(place)
    else return latest?.settled
  })
  game.settled = settled.catch(() => undefined)
  return settled
}
