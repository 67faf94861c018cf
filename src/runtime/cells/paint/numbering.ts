/** A numbering of triples of integers, in the order in which they are met. Unlike a Map, it makes no garbage. */
export class Numbering {
  count = 0
  /** By number. */
  readonly first: Int32Array
  readonly second: Int32Array
  readonly third: Int32Array
  /** A hash table of numbers, with -1 where it is free. */
  readonly #table: Int32Array
  readonly #slots: Int32Array
  readonly #shift: number

  /** It can hold `most` triples. */
  constructor(most: number) {
    this.first = new Int32Array(most)
    this.second = new Int32Array(most)
    this.third = new Int32Array(most)
    this.#slots = new Int32Array(most)
    // The table is at least twice as large as its content.
    this.#shift = Math.clz32(2 * most + 1)
    this.#table = new Int32Array(2 ** (32 - this.#shift)).fill(-1)
  }

  clear(): void {
    while (this.count > 0) this.#table[this.#slots[--this.count]] = -1
  }

  numberOf(first: number, second: number, third: number): number {
    const table = this.#table
    let slot =
      Math.imul((Math.imul(first, 0x85ebca6b) + second + (third << 24)) | 0, 0x9e3779b1) >>> this.#shift
    for (let known = table[slot]; known >= 0; known = table[slot]) {
      if (this.first[known] === first && this.second[known] === second && this.third[known] === third)
        return known
      slot = (slot + 1) & (table.length - 1)
    }
    const fresh = this.count++
    table[slot] = fresh
    this.#slots[fresh] = slot
    this.first[fresh] = first
    this.second[fresh] = second
    this.third[fresh] = third
    return fresh
  }
}
