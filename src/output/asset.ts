import { basename, dirname, extname, resolve } from 'node:path'
import { numbered } from '../files/numbered.js'
import type { ImageSource } from '../image/load.js'
import { CMD_LINE_LIMIT } from '../limits.js'
import { readOptions, settle } from '../options/resolve.js'
import type { Format, OptionLayer, Settings } from '../options/table.js'
import { compile, type Drawing, type Pace } from '../sprite/compile.js'
import { batFile, fitsLines, isEsc, type Variables } from './bat.js'
import { arithmeticName, isReserved, variableName } from './cmd.js'
import { SAFE_LINE, txtFile, txtWarnings } from './txt.js'

/** `run.16x22.png` gives the name `run`, and a frame size. */
export function parseFileName(path: string): { name: string; frame: string | undefined } {
  const stem = basename(path, extname(path))
  const sized = /^(.+)\.(\d+x\d+)$/i.exec(stem)
  return { name: sized?.[1] ?? stem, frame: sized?.[2] }
}

/** The asset's name, if none is given. A series goes by what its files share, or else by their folder. */
export function defaultName(path: string, { series }: Settings): string {
  const stem = series ? numbered(basename(path))?.stem : undefined
  return stem === undefined ? parseFileName(path).name : stem || basename(dirname(resolve(path)))
}

/** As `settle`, but for an asset a frame size in the file's name counts, unless `frame` is given. */
export function settleFor(path: string, ...layers: OptionLayer[]): Settings {
  const settings = settle(...layers)
  const { frame } = parseFileName(path)
  return settings.as === 'string' || settings.atlas
    ? settings
    : settle(...layers.slice(0, -1), readOptions({ frame }), layers.at(-1) ?? {})
}

export interface Naming extends Variables {
  name: string
}

export function namingOf(name: string): Naming {
  const variable = variableName(name)
  return { name, variable, numbers: arithmeticName(variable) }
}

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

export async function makeAsset(
  drawing: Drawing,
  format: Format,
  naming: Naming,
): Promise<{ content: string; warnings: string[] }> {
  if (format === 'txt') return { content: txtFile(drawing.frames), warnings: txtWarnings(drawing.frames) }

  const { name, variable } = naming
  const { content, mostParts } = await batFile(drawing, naming)
  const warnings: string[] = []
  if (isReserved(name)) {
    warnings.push(
      `cmd.exe has a variable called "${name}", so the .bat sets "${variable}". Give it another name to choose one.`,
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
  return { content, warnings }
}
