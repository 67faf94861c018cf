/** In characters of text: far more than the largest screen can show. */
const BUDGET = 2_000_000
/** What an entry weighs beyond its text. */
const OVERHEAD = 64
/** Once full, only one newcomer in this many is let in. */
const ADMISSION = 16

/**
 * `make`, with its results kept: a game draws the same strings every frame. It draws them in the same order too, so
 * a cache that always let the newest in would miss every time once it was one short. This one slows down gradually.
 */
export function remembering<T>(make: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>()
  let weight = 0
  let misses = 0
  return (text) => {
    let result = known.get(text)
    if (result) return result
    result = make(text)
    if (weight > BUDGET && ++misses % ADMISSION) return result
    for (const oldest of known.keys()) {
      if (weight <= BUDGET) break
      known.delete(oldest)
      weight -= oldest.length + OVERHEAD
    }
    known.set(text, result)
    weight += text.length + OVERHEAD
    return result
  }
}
