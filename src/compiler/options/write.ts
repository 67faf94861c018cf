// Checked options back into the text of a query.
import { hexOf } from '../../shared/color/color.js'
import { PALETTES } from '../../shared/color/palettes.js'
import type { Rect, Size } from '../../shared/shapes.js'
import { resolveOptions } from './resolve.js'
import { type Checked, OPTION_NAMES, type OptionLayer, type OptionName } from './table.js'

const size = ({ width, height }: Size): string => `${width}x${height}`
const rect = ({ x, y, width, height }: Rect): string => [x, y, width, height].join()

/** Numbers that count up as `0-3`. */
function ranges(numbers: readonly number[]): string[] {
  const starts = numbers.filter((each, i) => numbers[i - 1] !== each - 1)
  const ends = numbers.filter((each, i) => numbers[i + 1] !== each + 1)
  return starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`))
}

/** For the options whose value does not read back from `String(value)`. */
const WRITERS: { [Name in OptionName]?: (value: NonNullable<Checked[Name]>) => string } = {
  sheet: rect,
  margin: size,
  spacing: size,
  frame: size,
  frames: (frames) => ranges(frames).join(),
  tags: (tags) => tags.map(([name, frames]) => `${name}:${ranges(frames).join(' ')}`).join(),
  pivot: ({ x, y }) => `${x},${y}`,
  crop: rect,
  border: ({ left, top, right, bottom }) => [left, top, right, bottom].join(),
  key: (key) => (typeof key === 'string' ? key : hexOf(key)),
  recolor: (swaps) => swaps.map((pair) => pair.map(hexOf).join(':')).join(),
  area: rect,
  scale: size,
  matte: hexOf,
  palette: (colors) => (String(colors) === String(PALETTES.xterm) ? 'xterm' : colors.map(hexOf).join()),
  chars: (chars) => chars.join(''),
  extras: (extras) => String(extras) || 'none',
}

/** What a query or a URL would take for something else, or would drop. */
const UNSAFE = /[%&#+?'"\\\s\p{Cc}]/gu
const escaped = (text: string): string =>
  text.replace(UNSAFE, (each) => (each === "'" ? '%27' : encodeURIComponent(each)))

/** Each option that is not at its default, as `name=value`. They may hold no functions. */
export function queryPairs(options: OptionLayer): string[] {
  const defaults: Checked = { ...resolveOptions(), dialect: 'auto' }
  return OPTION_NAMES.flatMap((name) => {
    const value = options[name]
    if (value === undefined || JSON.stringify(value) === JSON.stringify(defaults[name])) return []
    if (value === true) return name
    const write = (WRITERS[name] ?? String) as (value: unknown) => string
    const text = escaped(write(value))
    return `${name}=${name === 'tags' ? text.replaceAll('%20', '+') : text}`
  })
}
