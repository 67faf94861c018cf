import type { ImageSource } from '../frames/source.js'
import { CMD_LINE_LIMIT } from '../limits.js'
import type { Settings } from '../options/settings.js'
import type { Format } from '../options/table.js'
import { compile, type Drawing, type Pace } from '../sprite/compile.js'
import { batFile, fitsLines, isEsc, type NamedString } from './bat.js'
import { isReserved } from './cmd.js'
import { chainedGlyphs } from './glyphs.js'
import type { Naming } from './naming.js'
import { SAFE_LINE, txtFile, txtWarnings } from './txt.js'

/** As `compile`, but a `maxChars` that is meant for cmd.exe also keeps each string of a .bat to one line. */
export function compileFor(
  source: ImageSource,
  settings: Settings,
  { variable }: Naming,
  pace?: Pace,
): Promise<Drawing> {
  const isForOneLine = settings.as === 'bat' && (settings.maxChars ?? Infinity) <= CMD_LINE_LIMIT
  return compile(source, settings, pace, isForOneLine ? (drawing) => fitsLines(drawing, variable) : undefined)
}

/** A `.txt` or a `.bat`. */
export interface AssetText {
  content: string
  /** What a .bat holds, for macros. */
  strings: NamedString[]
  warnings: string[]
}

/** Writes a drawing out in one format. */
export async function makeAsset(drawing: Drawing, format: Format, naming: Naming): Promise<AssetText> {
  if (format === 'txt') {
    const glyphs = drawing.metrics && (await chainedGlyphs(drawing, drawing.metrics))
    const lines = glyphs ? [...glyphs.values()].map(({ text }) => text) : drawing.frames
    return { content: txtFile(lines), strings: [], warnings: txtWarnings(lines) }
  }

  const { name, variable } = naming
  const { content, strings, mostParts } = await batFile(drawing, naming)
  const warnings: string[] = []
  if (isReserved(name)) {
    warnings.push(
      `cmd.exe has a variable called "${name}", so the .bat sets "${variable}". Give it another name to choose one.`,
    )
  }
  if (/[^\0-\x7f]/.test(variable)) {
    warnings.push(
      `the name "${variable}" is not ASCII, so the .bat runs chcp, and a game can spell it only after "chcp 65001". Give it another name to avoid both.`,
    )
  }
  if (isEsc(variable)) {
    warnings.push(
      `games keep the escape character in ESC, so the .bat sets "${variable}" only if that is not yet defined. ` +
        `Draw ${variable}[0], or give it another name.`,
    )
  }
  if (mostParts > 1) {
    warnings.push(
      `the .bat holds a frame in ${mostParts} parts, as it is too long for one line. ` +
        `Draw ${variable}[i] and then ${variable}[i].2 and so on, or set maxChars=${SAFE_LINE} to keep it in one.`,
    )
  }
  return { content, strings, warnings }
}
