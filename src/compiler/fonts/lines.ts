// A font's text line by line. A list of all its lines would take many times its memory.

/** No real line is nearly as long. */
const LONGEST_LINE = 10_000

/** Each line that is not blank, without the space round it, and its number. */
export function* numberedLines(text: string): Generator<[line: string, number: number]> {
  const breaks = /\r\n?|\n|$/g
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = breaks.exec(text)?.index ?? text.length
    const line = end > start ? text.slice(start, Math.min(end, start + LONGEST_LINE)).trim() : ''
    if (line !== '') yield [line, number]
    start = breaks.lastIndex
  }
}
