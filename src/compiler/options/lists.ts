// The option values that are lists or functions.
import { type Color, hexOf, type Rgba } from '../../shared/color/color.js'
import { PALETTES } from '../../shared/color/palettes.js'
import { type Filter, FILTER_NAMES, type FilterFunction, type FilterName } from '../color/filters.js'
import { LIMITS } from '../limits.js'
import { quoted } from './suggest.js'
import { choose, color, fail, inRange, items, listed, type Value, word } from './values.js'

/** Any string, without losing the editor's suggestions for the named ones. */
type Text = string & {}
type OneOrMore<T> = T | readonly T[]

/** Chooses a cell's character from `chars`. */
export type PickFunction = (color: Rgba, chars: readonly string[]) => string

const PICKS = ['first', 'bright', 'random'] as const
type GlyphChoice = (typeof PICKS)[number] | PickFunction

/** The value of `pick`. */
export const pick: Value<GlyphChoice, GlyphChoice> = {
  expects: `${PICKS.join(', ')} or a function`,
  hint: PICKS.join('|'),
  read: (value) => (typeof value === 'function' ? value : choose(value, PICKS)),
}

/** The value of `filter`. */
export const filters: Value<OneOrMore<FilterName | 'none' | FilterFunction | Text>, readonly Filter[]> = {
  expects: `none, ${FILTER_NAMES.join(', ')}, a function, or a list of these`,
  hint: 'LIST',
  read: (value) =>
    items(value).flatMap((item): Filter[] => {
      if (typeof item === 'function') return [item as FilterFunction]
      const name = choose(item, ['none', ...FILTER_NAMES], { grayscale: 'greyscale' })
      return name === 'none' ? [] : [name]
    }),
}

/** The value of `palette`. */
export const palette: Value<keyof typeof PALETTES | Text | readonly string[], readonly Color[]> = {
  expects: 'campbell, xterm or a list of 16 colours',
  hint: 'NAME|LIST',
  refusesHash: true,
  write: (colors) => (String(colors) === String(PALETTES.xterm) ? 'xterm' : colors.map(hexOf).join()),
  read(value) {
    const colors = items(value)
    if (colors.length === 1) return PALETTES[choose(colors[0], ['campbell', 'xterm'])]
    if (colors.length !== 16) fail(`It has ${colors.length}.`)
    return colors.map((each) => color.read(each as string))
  },
}

/** The value of `recolor`. */
export const swaps: Value<
  Text | Readonly<Record<string, string>> | readonly string[],
  readonly [Color, Color][]
> = {
  expects: 'pairs of colours, such as ff0000:0000ff,fff:000',
  hint: 'FROM:TO,…',
  refusesHash: true,
  write: (pairs) => pairs.map((pair) => pair.map(hexOf).join(':')).join(),
  read(value) {
    const isMap = typeof value === 'object' && value !== null && !Array.isArray(value)
    const pairs = isMap ? Object.entries(value) : items(value, /,/).map((item) => items(item, /:/))
    return pairs.map((pair) =>
      pair.length === 2 ? [color.read(pair[0] as string), color.read(pair[1] as string)] : fail(),
    )
  },
}

const STYLE_CODES = {
  bold: 1,
  faint: 2,
  italic: 3,
  underline: 4,
  'double-underline': 21,
  overline: 53,
  blink: 5,
  invert: 7,
  conceal: 8,
  strike: 9,
}
type StyleName = keyof typeof STYLE_CODES
const STYLE_NAMES = Object.keys(STYLE_CODES) as StyleName[]
/** Windows 10 reads 16 parameters, and the reset and a colour take 6. */
const MOST_STYLES = 10

function styleCode(item: unknown): number[] {
  if (!/^\d+$/.test(word(item))) {
    const name = choose(item, ['none', ...STYLE_NAMES])
    return name === 'none' ? [] : [STYLE_CODES[name]]
  }
  const code = inRange(item, 0, 107)
  const touchesColors = code === 0 || (code >= 30 && code <= 49) || code === 58 || code >= 90
  return touchesColors ? fail(`SGR ${code} would change the sprite's colours.`) : [code]
}

/** The value of `style`, as SGR numbers. */
export const styles: Value<OneOrMore<StyleName | 'none' | number | Text>, readonly number[]> = {
  expects: `none, or a list of ${STYLE_NAMES.join(', ')} or SGR numbers`,
  hint: 'LIST',
  read(value) {
    const codes = [...new Set(items(value).flatMap(styleCode))]
    return codes.length <= MOST_STYLES ? codes : fail(`At most ${MOST_STYLES} go together.`)
  },
}

type FrameList = number | string | readonly number[]

/** Numbers that count up as `0-3`. */
function ranges(numbers: readonly number[]): string[] {
  const starts = numbers.filter((each, i) => numbers[i - 1] !== each - 1)
  const ends = numbers.filter((each, i) => numbers[i + 1] !== each + 1)
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`))
}

/** The value of `frames`. */
export const frameNumbers: Value<FrameList, readonly number[]> = {
  expects: 'frame numbers from 0, such as 2, 0-3 or 0,2,4',
  hint: 'LIST',
  write: (frames) => ranges(frames).join(),
  read(value) {
    const numbers: number[] = []
    for (const item of items(value, /,/)) {
      const ends = items(word(item), /-/).map((end) => inRange(end, 0, Number.MAX_SAFE_INTEGER))
      if (ends.length > 2) fail()
      const [from, to = from] = ends
      if (numbers.length + Math.abs(to - from) >= LIMITS.frames)
        fail(`That is more than ${LIMITS.frames} frames.`)
      for (let i = 0; i <= Math.abs(to - from); i++) numbers.push(from + i * Math.sign(to - from))
    }
    return numbers.length > 0 ? numbers : fail()
  },
}

/** The frames of one animation. A query has already turned each + into a space. */
function animationFrames(name: string, given: unknown): readonly number[] {
  if (given === undefined || given === '') fail(`${quoted(name)} has no frames.`)
  const list = typeof given === 'string' ? items(given.replace(/\s*-\s*/g, '-'), /[\s+,]+/) : given
  return frameNumbers.read(list as FrameList)
}

/** The value of `tags`: each name with its frames, in playing order. */
export const animations: Value<
  Text | Readonly<Record<string, FrameList>>,
  readonly [string, readonly number[]][]
> = {
  expects: 'names with their frames, such as idle:0-3,down:0+4+8',
  hint: 'NAME:FRAMES,…',
  write: (tags) => tags.map(([name, frames]) => `${name}:${ranges(frames).join(' ')}`).join(),
  read(value) {
    const isMap = typeof value === 'object' && value !== null && !Array.isArray(value)
    const pairOf = (item: unknown): [string, unknown] => {
      const [, name, frames] = /^(.+):([^:]*)$/.exec(typeof item === 'string' ? item : fail()) ?? []
      return name
        ? [name.trim(), frames.trim()]
        : fail(`${quoted(item)} has no name. Join frames with +, and not with a comma.`)
    }
    const pairs = isMap ? Object.entries(value) : items(value, /\s*,\s*/).map(pairOf)
    const seen = new Set<string>()
    return pairs.map(([name, frames]) => {
      if (name === '' || seen.has(name)) fail(name ? `${quoted(name)} is there twice.` : 'One has no name.')
      seen.add(name)
      return [name, animationFrames(name, frames)]
    })
  },
}

/** The value of `layers`. */
export const layerNames: Value<string | readonly string[], readonly string[]> = {
  expects: 'names of layers or groups, such as body,hat',
  hint: 'LIST',
  read(value) {
    const names = items(value, /\s*,\s*/).map((name) =>
      typeof name === 'string' && name !== '' ? name : fail(),
    )
    return names.length > 0 ? names : fail()
  },
}

const EXTRAS = ['deltas', 'delays', 'erase', 'shape'] as const
/** What a .bat may set besides its frames. */
export type Extra = (typeof EXTRAS)[number]

/** The value of `extras`. */
export const extras: Value<OneOrMore<Extra | 'auto' | 'none' | Text>, readonly Extra[] | 'auto'> = {
  expects: `auto, none, or a list of ${listed(EXTRAS)}`,
  hint: 'LIST',
  write: (names) => String(names) || 'none',
  read(value) {
    const names = items(value).map((item) => choose(item, ['auto', 'none', ...EXTRAS]))
    return names.includes('auto') ? 'auto' : EXTRAS.filter((extra) => names.includes(extra))
  },
}
