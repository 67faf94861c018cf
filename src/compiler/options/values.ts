// The kinds of value that options take. Each reads both the text of a query or flag and the natural
// JavaScript form, so every option works alike everywhere.
import { type Color, hexOf, readHex } from '../../shared/color/color.js'
import type { Border, Point, Rect, Size } from '../../shared/shapes.js'
import { suggestion } from './suggest.js'

/** The error for a value that a reader refuses. The message, if any, is added to "expected …". */
export class BadValue extends Error {}

/** How one kind of value is read and written. */
export interface Value<In, Out> {
  /** Completes "expected …". */
  expects: string
  /** What stands after the flag in `--help`; empty for a switch. */
  hint: string
  /** The parameter is typed only to give `Options` its types: it may be anything, and is checked. */
  read(value: In): Out
  /** Gives text that reads back as the value, if `String` would not. */
  write?(value: NonNullable<Out>): string
  /** On a command line it may stand alone, and takes the next word only if that matches. */
  optionalWord?: RegExp
  /** People put a "#" in it, at which a browser would cut a query off. */
  refusesHash?: boolean
  /** In a query, its "+" is a plus and not a space. */
  keepsPlus?: boolean
}

/** Refuses the value that is being read. */
export function fail(detail = ''): never {
  throw new BadValue(detail)
}

/** Text as people type it: any letter case, spaces around it. */
export function word(value: unknown): string {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') fail()
  return String(value).trim().toLowerCase()
}

/** The items of an array, or of text that lists them. */
export function items(value: unknown, separator = /\s*,\s*|\s+/): unknown[] {
  if (Array.isArray(value)) return value
  return typeof value === 'string' ? value.trim().split(separator) : [value]
}

/** A number, or the text of one, within bounds. */
export function inRange(value: unknown, least: number, most: number, whole = true): number {
  const text = word(value)
  const number = Number(text)
  const isNumber = typeof value === 'number' || /^(\d+\.?\d*|\.\d+)$/.test(text)
  return isNumber && number >= least && number <= most && (!whole || Number.isInteger(number))
    ? number
    : fail()
}

const NO_LIMIT = Number.MAX_SAFE_INTEGER

/** A whole number within bounds. */
export const whole = (least: number, most = NO_LIMIT): Value<number | `${number}`, number> => ({
  expects: most === NO_LIMIT ? `a whole number from ${least} up` : `a whole number from ${least} to ${most}`,
  hint: 'N',
  read: (value) => inRange(value, least, most),
})

/** Any number within bounds. */
export const decimal = (least: number, most: number): Value<number | `${number}`, number> => ({
  expects: `a number from ${least} to ${most}`,
  hint: 'N',
  read: (value) => inRange(value, least, most, false),
})

type Length = number | 'auto' | 'source'

/** The value of `width` and `height`. */
export const length: Value<Length | `${number}`, Length> = {
  expects: 'a whole number from 1 up, auto or source',
  hint: 'N|auto',
  read(value) {
    const text = word(value)
    return text === 'auto' || text === 'source' ? text : inRange(value, 1, NO_LIMIT)
  },
}

/** One of `names`, or of their `aliases`. */
export function choose<T extends string>(
  value: unknown,
  names: readonly T[],
  aliases: Record<string, T> = {},
): T {
  const text = word(value)
  if (Object.hasOwn(aliases, text)) return aliases[text]
  return names.find((name) => name === text) ?? fail(suggestion(text, names))
}

/** `a, b or c`. */
export const listed = (names: readonly string[], last = 'or'): string =>
  names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} ${last} ${names.at(-1)}`

/** '16' may be given as 16. */
type OrNumber<T> = T | (T extends `${infer N extends number}` ? N : never)

/** One of some words. */
export const oneOf = <const T extends string>(
  names: readonly T[],
  aliases: Record<string, NoInfer<T>> = {},
): Value<OrNumber<T>, T> => ({
  expects: listed(names),
  hint: names.join('|'),
  read: (value) => choose(value, names, aliases),
})

const SWITCH_ALIASES = {
  '': 'true',
  1: 'true',
  yes: 'true',
  on: 'true',
  0: 'false',
  no: 'false',
  off: 'false',
} as const

/** A switch. In a query, its name alone turns it on. */
export const toggle: Value<boolean, boolean> = {
  expects: 'true or false',
  hint: '',
  optionalWord: /^(true|false)$/i,
  read: (value) => choose(value, ['true', 'false'], SWITCH_ALIASES) === 'true',
}

/** Lets a later layer of options take back what an earlier one set. */
export const orUnset = <In, Out, const Off extends string>(
  off: Off,
  inner: Value<In, Out>,
): Value<In | Off | false, Out | undefined> => ({
  ...inner,
  expects: `${inner.expects}, or ${off}`,
  read: (value) =>
    value === false || (typeof value === 'string' && [off, 'none', 'false'].includes(word(value)))
      ? undefined
      : inner.read(value as In),
})

/** `rrggbb` or `rgb`. Of Tiled's `aarrggbb`, the alpha is passed over. */
export const color: Value<string, Color> = {
  expects: 'a colour as rrggbb or rgb, such as ff00ff',
  hint: 'RRGGBB',
  refusesHash: true,
  write: hexOf,
  read(value) {
    const text = typeof value === 'string' ? word(value).replace(/^#/, '') : fail('Give it as a string.')
    if (text === '') fail('A query is cut off at "#", and so is a shell line: leave it out, or write %23.')
    return readHex(text)?.color ?? fail()
  },
}

const KEY_PLACES = ['edge', 'corner'] as const

/** The value of `key`. */
export const keyColor: Value<string, Color | (typeof KEY_PLACES)[number]> = {
  expects: `${color.expects}, edge, corner`,
  hint: 'RRGGBB|edge|corner',
  refusesHash: true,
  write: (key) => (typeof key === 'string' ? key : hexOf(key)),
  read: (value) =>
    KEY_PLACES.find((place) => typeof value === 'string' && word(value) === place) ?? color.read(value),
}

/** The values of an object such as `{ x, y, w, h }`, an array, or text. */
function parts(value: unknown, keys: string[], separator?: RegExp): unknown[] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return items(value, separator)
  const fields = value as Record<string, unknown>
  return keys.map((key) => fields[key] ?? fields[key[0]])
}

type SizeInput = string | readonly [number, number] | Size

/** `WxH`; one number stands for both. */
export const size = (example: string, least = 1): Value<SizeInput | number, Size> => ({
  expects: `a size as WxH, such as ${example}`,
  hint: 'WxH',
  write: ({ width, height }) => `${width}x${height}`,
  read(value) {
    const numbers = parts(value, ['width', 'height'], /\s*[x×,]\s*/i).map((part) =>
      inRange(part, least, NO_LIMIT),
    )
    if (numbers.length < 1 || numbers.length > 2) fail()
    return { width: numbers[0], height: numbers[1] ?? numbers[0] }
  },
})

/** `x,y`. */
export const point: Value<string | readonly [number, number] | Point, Point> = {
  expects: 'x,y in whole numbers',
  hint: 'X,Y',
  write: ({ x, y }) => `${x},${y}`,
  read(value) {
    const numbers = parts(value, ['x', 'y']).map((part) => inRange(part, 0, NO_LIMIT))
    return numbers.length === 2 ? { x: numbers[0], y: numbers[1] } : fail()
  },
}

type RectInput = string | readonly number[] | Rect | { x: number; y: number; w: number; h: number }

/** `x,y,w,h`. */
export const rect: Value<RectInput, Rect> = {
  expects: 'x,y,w,h in whole numbers, with w and h above 0',
  hint: 'X,Y,W,H',
  write: ({ x, y, width, height }) => [x, y, width, height].join(),
  read(value) {
    const numbers = parts(value, ['x', 'y', 'width', 'height']).map((part, i) =>
      inRange(part, i < 2 ? 0 : 1, NO_LIMIT),
    )
    if (numbers.length !== 4) fail()
    const [x, y, width, height] = numbers
    return { x, y, width, height }
  },
}

/** One width for all four sides, or `left,top,right,bottom`. */
export const border: Value<number | string | readonly number[] | Border, Border> = {
  expects: 'one whole number, or four as left,top,right,bottom',
  hint: 'N|L,T,R,B',
  write: ({ left, top, right, bottom }) => [left, top, right, bottom].join(),
  read(value) {
    const numbers = parts(value, ['left', 'top', 'right', 'bottom']).map((part) => inRange(part, 0, NO_LIMIT))
    if (numbers.length !== 1 && numbers.length !== 4) fail()
    const [left, top = left, right = left, bottom = left] = numbers
    return { left, top, right, bottom }
  },
}
