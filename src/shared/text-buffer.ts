const ZERO = 0x30

/** Text that is built as UTF-8 in an array, since joining thousands of short strings takes several times as long. */
export class TextBuffer {
  bytes = new Uint8Array(1024)
  length = 0

  /** Makes room for so many more bytes. `byte` and `number` do not look for the end, so this must come first. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return
    const larger = new Uint8Array(2 * (this.length + count))
    larger.set(this.bytes)
    this.bytes = larger
  }

  byte(code: number): void {
    this.bytes[this.length++] = code
  }

  /** A whole number, in decimal digits. */
  number(number: number): void {
    if (number >= 100) this.number((number / 10) | 0)
    else if (number >= 10) this.byte(ZERO + ((number / 10) | 0))
    this.byte(ZERO + (number % 10))
  }

  /** One code point. It makes its own room. */
  character(code: number): void {
    this.reserve(4)
    if (code < 0x80) return this.byte(code)
    const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3
    // The first byte starts with a 1 for each byte, and each of the others holds six bits.
    this.byte(((0xff80 >> more) & 0xff) | (code >> (6 * more)))
    for (let left = more - 1; left >= 0; left--) this.byte(0x80 | ((code >> (6 * left)) & 0x3f))
  }

  /** Gives the text, and starts afresh. */
  take(): string {
    const text = new TextDecoder().decode(this.bytes.subarray(0, this.length))
    this.length = 0
    return text
  }
}
