// What a terminal says of itself, and the questions that it answers so.
import type { Point, Size } from '../../shared/shapes.js'

/** Asks for the primary device attributes. Every terminal that answers anything answers this, and in its turn. */
export const ROLL_CALL = '\x1b[c'
/** Asks for the size in pixels of a cell, and of all of them. */
export const ASK_SIZES = '\x1b[16t\x1b[14t'
/** Asks for its name. Like those above, it is a plain control sequence, which a terminal that knows nothing passes over. */
export const ASK_NAME = '\x1b[>0q'
/** Asks whether it can tell of the mouse in pixels. Terminal.app would print the last letter, so `isModern` must hold. */
export const ASK_PIXEL_MOUSE = '\x1b[?1016$p'
/** Asks whether it could show a picture of one pixel by kitty's graphics protocol. Old consoles would print it. */
export const ASK_KITTY_GRAPHICS = '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\'
/** Asks how many colours a sixel image may have, and how large it may be. */
export const ASK_SIXEL_LIMITS = '\x1b[?1;1;0S\x1b[?2;1;0S'

/** All is undefined that has not been told. */
export interface Answers {
  /** From its answer to a roll call: its class, and then what it has. */
  attributes?: number[]
  /** With its version, such as `XTerm(379)`. */
  name?: string
  /** In the screen's pixels. */
  cell?: Size
  window?: Size
  hasPixelMouse?: boolean
  hasKittyGraphics?: boolean
  sixelColors?: number
  largestSixel?: Size
  kittyKeyFlags?: number
  /** Counted from 1. */
  cursor?: Point
}

const SIXEL = 4
const sizeOf = (width: string, height: string): Size | undefined =>
  Number(width) > 0 && Number(height) > 0 ? { width: Number(width), height: Number(height) } : undefined

const REPLIES: [RegExp, (...found: string[]) => Answers][] = [
  [/^\[\?([\d;]*)c$/, (list) => ({ attributes: list.split(';').map(Number) })],
  [/^P>\|(.*)$/, (name) => ({ name })],
  [/^\[6;(\d+);(\d+)t$/, (height, width) => ({ cell: sizeOf(width, height) })],
  [/^\[4;(\d+);(\d+)t$/, (height, width) => ({ window: sizeOf(width, height) })],
  // 1 and 2 are on and off. The others say that it cannot be switched.
  [/^\[\?1016;(\d)\$y$/, (state) => ({ hasPixelMouse: state === '1' || state === '2' })],
  // iTerm2 leaves out the image's number.
  [/^_G[^;]*;?OK$/, () => ({ hasKittyGraphics: true })],
  [/^\[\?1;0;(\d+)S$/, (count) => ({ sixelColors: Number(count) || undefined })],
  [/^\[\?2;0;(\d+);(\d+)S$/, (width, height) => ({ largestSixel: sizeOf(width, height) })],
  [/^\[(\d+);(\d+)R$/, (row, column) => ({ cursor: { x: Number(column), y: Number(row) } })],
  [/^\[\?(\d+)u$/, (flags) => ({ kittyKeyFlags: Number(flags) })],
]

/** Whether a sequence answers or refuses one of the questions above. A cursor's position is left out, since F3 can look the same. */
export const isAnswer = (body: string): boolean =>
  /^(\[\?[\d;]*([cuS]|\$y)|\[[46];[\d;]*t|P>\||_G)/.test(body)

/** What one reply tells. */
export function answersIn(body: string): Answers {
  for (const [pattern, read] of REPLIES) {
    const found = pattern.exec(body)
    if (found) return read(...found.slice(1))
  }
  return {}
}

/** Whether it says that it draws sixel. */
export const hasSixel = ({ attributes }: Answers): boolean => attributes?.includes(SIXEL, 1) === true

/** Whether it runs inside another terminal, whose name it hides. These claim sixel whether or not that one has any. */
export const isMultiplexer = ({ name = '' }: Answers): boolean => /^(tmux|Zellij)/.test(name)

/** iTerm2 tells sizes in two units, the screen's pixels and points. */
export const isIterm = ({ name }: Answers): boolean => name?.startsWith('iTerm2') === true

/** Conhost, alone or in Windows Terminal, has no name to give. Only it claims to be of class 61 with all these. */
export const isConhost = ({ attributes = [], name }: Answers): boolean =>
  name === undefined &&
  attributes[0] === 61 &&
  [6, 7, 22, 23, 24, 28, 32].every((each) => attributes.includes(each))

/** Whether it is new enough to parse any sequence without printing part of it. All that give a name have true colour too. */
export const isModern = (answers: Answers): boolean =>
  answers.name === undefined ? hasSixel(answers) || isConhost(answers) : !/apple/i.test(answers.name)

/** iTerm2 counts no more columns or rows than this in the largest image that it names. */
const MOST_ITERM_CELLS = 255

/** The size of each of so many cells, if they fill the area exactly. Otherwise the area holds more than cells. */
function wholeCellIn(area: Size | undefined, columns: number, rows: number): Size | undefined {
  const cell = area && { width: area.width / columns, height: area.height / rows }
  return Number.isInteger(cell?.width) && Number.isInteger(cell?.height) ? cell : undefined
}

/** The size of a cell in the screen's pixels, if its answers leave no doubt of that. In xterm.js it may have a fraction. */
export function cellOf(answers: Answers, columns: number, rows: number): Size | undefined {
  const { cell, window, largestSixel, name = 'xterm.js' } = answers
  // iTerm2 gives its window's size in points, with the title bar, so only its largest image can be trusted.
  if (isIterm(answers) && window)
    return wholeCellIn(largestSixel, Math.min(MOST_ITERM_CELLS, columns), Math.min(MOST_ITERM_CELLS, rows))
  if (!cell || !window) return cell ?? wholeCellIn(window, columns, rows)
  const share = { width: window.width / columns, height: window.height / rows }
  const roundsToCell = Math.round(share.width) === cell.width && Math.round(share.height) === cell.height
  // Older versions of it give no name. Other terminals may count their margins as part of the window.
  return roundsToCell && name.startsWith('xterm.js') ? share : cell
}
