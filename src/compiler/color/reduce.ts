import { CLEAR, type Color, INDEXED } from '../../shared/color/color.js'
import { distance, nearest } from '../../shared/color/distance.js'
import { mergeColors } from './merge.js'
import { FIRST_FIXED_INDEX, FIXED_COLORS, isAlikeOnConsoles } from '../../shared/color/palettes.js'

/** The options that limit a sprite's colours. */
export interface ColorSettings {
  colors: 'truecolor' | '256' | '16' | '8' | 'none'
  snap: number | undefined
  palette: readonly Color[]
}

/** The only colours that a terminal has, if it has no true colour. */
export function terminalColorsOf({ colors, palette }: ColorSettings): readonly Color[] | undefined {
  if (colors === 'truecolor' || colors === 'none') return undefined
  return colors === '256' ? FIXED_COLORS : palette.slice(0, Number(colors))
}

/** Whether `reduceColors` would change anything. */
export function needsReducing({ colors, snap }: ColorSettings, threshold: number): boolean {
  return colors !== 'none' && (colors !== 'truecolor' || snap !== undefined || threshold > 0)
}

/**
 * Applies `colors`, `snap` and a threshold. One choice is made for each colour over all frames, so an
 * animation does not flicker. `hasExactIndices` says whether the 256-colour entries spell short.
 */
export function reduceColors(
  frames: Int32Array[],
  settings: ColorSettings,
  threshold: number,
  hasExactIndices = false,
): Int32Array[] {
  const { colors, snap, palette } = settings

  const choices = new Map<Color, Color>([[CLEAR, CLEAR]])
  const open = rankedColors(frames).filter((color) => {
    if (snap === undefined) return true
    const index = nearest(color, palette)
    if (distance(color, palette[index]) > snap) return true
    choices.set(color, INDEXED | index)
    return false
  })
  let chosen: Color[]
  const entries = terminalColorsOf(settings)
  if (entries) chosen = fitToPalette(open, entries, colors === '256' ? FIRST_FIXED_INDEX : 0, threshold)
  else chosen = threshold > 0 ? mergeColors(open, threshold, hasExactIndices) : open
  open.forEach((color, i) => choices.set(color, chosen[i]))
  return frames.map((pixels) => pixels.map((color) => choices.get(color) ?? color))
}

/** The RGB that a reduced colour shows as. */
export function appearance(color: Color, palette: readonly Color[]): Color {
  if (color < INDEXED) return color
  const index = color - INDEXED
  return index < FIRST_FIXED_INDEX ? palette[index] : FIXED_COLORS[index - FIRST_FIXED_INDEX]
}

/** The distinct colours, those with the most runs first: they weigh most in the string. */
function rankedColors(frames: Int32Array[]): Color[] {
  const runs = new Map<Color, number>()
  for (const pixels of frames) {
    pixels.forEach((color, i) => {
      if (color !== CLEAR && (i === 0 || color !== pixels[i - 1])) runs.set(color, (runs.get(color) ?? 0) + 1)
    })
  }
  return [...runs].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([color]) => color)
}

/** Each colour takes its nearest entry, or one within the threshold that serves more colours. */
function fitToPalette(
  colors: Color[],
  entries: readonly Color[],
  firstIndex: number,
  threshold: number,
): Color[] {
  const closest = colors.map((color) => nearest(color, entries))
  const demand = entries.map(() => 0)
  const isAllowed = (color: Color, entry: number): boolean =>
    distance(color, entries[entry]) <= threshold && isAlikeOnConsoles(firstIndex + entry)
  const indexes = entries.map((_, entry) => entry)

  if (threshold > 0) {
    // An entry that some colour cannot do without costs the others nothing more.
    colors.forEach((color, i) => {
      const allowed = indexes.filter((entry) => isAllowed(color, entry))
      for (const entry of allowed) demand[entry]++
      if (allowed.length < 2) demand[closest[i]] += colors.length
    })
    indexes.sort((a, b) => demand[b] - demand[a])
  }
  return colors.map((color, i) => {
    const shared = threshold > 0 ? indexes.find((entry) => isAllowed(color, entry)) : undefined
    return INDEXED | (firstIndex + (shared ?? closest[i]))
  })
}
