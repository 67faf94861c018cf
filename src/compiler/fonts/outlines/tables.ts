// The parts of a TrueType file that our build of HarfBuzz does not read. One that is cut off gives what it has.

const [WINDOWS, SYMBOL] = [3, 0]
const PAIR_BYTES = 6

/** Reads numbers of two bytes, which are 0 past the end. */
const wordsIn =
  (table: Uint8Array) =>
  (at: number): number =>
    ((table[at] ?? 0) << 8) | (table[at + 1] ?? 0)

/** Whether the table `cmap` has Windows' map for symbol fonts. */
export function hasSymbolMap(table: Uint8Array = new Uint8Array()): boolean {
  const word = wordsIn(table)
  const records = Array.from({ length: word(2) }, (_, i) => 4 + 8 * i)
  return records.some((at) => word(at) === WINDOWS && word(at + 2) === SYMBOL)
}

/** By two glyphs, how much further apart the table `kern` sets them. Its lists of pairs are read, in Microsoft's form and Apple's. */
export function pairsInKernTable(table: Uint8Array): (left: number, right: number) => number {
  const word = wordsIn(table)
  const isApple = word(0) === 1
  const amounts = new Map<number, number>()
  let at = isApple ? 8 : 4
  for (let lists = word(at - 2); lists > 0 && at < table.length; lists--) {
    const coverage = word(at + 4)
    const format = isApple ? coverage & 0xff : coverage >> 8
    // Others hold least distances, or move glyphs up and down.
    const isAlongLine = isApple ? coverage >> 13 === 0 : (coverage & 7) === 1
    const replaces = !isApple && (coverage & 8) !== 0
    const countAt = at + (isApple ? 8 : 6)
    const first = countAt + 8
    const length = (isApple ? word(at) * 0x10000 : 0) + word(at + 2)
    // Microsoft's length has only two bytes, and so is wrong for a long list.
    const end = format === 0 ? first + PAIR_BYTES * word(countAt) : at + length
    const endOfPairs = format === 0 && isAlongLine ? Math.min(end, table.length) : first
    for (let pair = first; pair + PAIR_BYTES <= endOfPairs; pair += PAIR_BYTES) {
      const key = word(pair) * 0x10000 + word(pair + 2)
      const amount = (word(pair + 4) << 16) >> 16
      amounts.set(key, replaces ? amount : amount + (amounts.get(key) ?? 0))
    }
    at = end
  }
  return (left, right) => amounts.get(left * 0x10000 + right) ?? 0
}
