// The colours and styles that a compiled string has set so far.

/** SGR parameters, such as `[38, 2, 255, 0, 0]` for `fg`. A list is empty where nothing has been set. */
export interface HeldPen {
  /** It starts with 0 if the string has had a reset. */
  styles: number[]
  fg: number[]
  bg: number[]
  /** The sequences that set all this, in the portable dialect. */
  text: string
}

/** The pen before any SGR. */
export const NO_PEN: HeldPen = { styles: [], fg: [], bg: [], text: '' }

/** No real string has more, so a damaged one cannot grow without end. */
const MOST_STYLES = 16

const sgr = (numbers: number[]): string => (numbers.length ? `\x1b[${numbers.join(';')}m` : '')

/** The pen after an SGR with `parameters`. */
export function penAfter({ styles, fg, bg }: HeldPen, parameters: string): HeldPen {
  // Early strings left zeros out, and an empty text is the number 0.
  const numbers = parameters.split(';').map(Number)
  while (numbers.length) {
    const [first, kind] = numbers
    const isExtended = first === 38 || first === 48
    const code = numbers.splice(0, isExtended ? (kind === 2 ? 5 : 3) : 1)
    const tens = (first / 10) | 0
    if (first === 0) [styles, fg, bg] = [[0], [], []]
    else if (tens === 3 || tens === 9) fg = code
    else if (tens === 4 || tens === 10) bg = code
    else if (!styles.includes(first) && styles.length < MOST_STYLES) styles = [...styles, first]
  }
  // Two true colours fill an SGR, so the reset and each style have their own.
  return { styles, fg, bg, text: styles.map((style) => sgr([style])).join('') + sgr([...bg, ...fg]) }
}
