/** A seeded xorshift generator. Integer arithmetic alone, so every machine draws the same numbers. */
export class Random {
  #state: number

  constructor(seed: number) {
    this.#state = scramble(seed) | 1
  }

  /** 30 random bits. */
  bits(): number {
    let state = this.#state
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    this.#state = state
    return state >>> 2
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    return this.bits() % limit
  }
}

/** Mixes an integer so that neighbours give unrelated results. Never negative. */
export function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16) ^ 0x2545f491, 0x7feb352d)
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x846ca68b)
  return (mixed ^ (mixed >>> 16)) >>> 1
}
