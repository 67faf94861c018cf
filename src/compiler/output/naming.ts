// What an asset is called, and what its file's name says of it.
import { basename, dirname, extname, resolve } from 'node:path'
import { numbered } from '../files/numbered.js'
import { readOptions, resolveOptions } from '../options/resolve.js'
import type { OptionLayer, Settings } from '../options/settings.js'
import { isFormat } from '../options/table.js'
import type { Variables } from './bat.js'
import { arithmeticName, variableName } from './cmd.js'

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

/** As `resolveOptions`, but a frame size in the file's name counts, unless `frame` is given. */
export function resolveWithFileName(path: string, ...layers: OptionLayer[]): Settings {
  const settings = resolveOptions(...layers)
  const { frame } = parseFileName(path)
  const isGiven = 'frame' in (layers.at(-1) ?? {})
  if (settings.atlas || settings.series || !frame || isGiven) return settings
  return { ...resolveOptions(...layers, readOptions({ frame })), isFrameGuessed: true }
}

/** The file's name counts where a file is to be written, and not for a bare string or for art. */
export function resolveOptionsFor(path: string, ...layers: OptionLayer[]): Settings {
  const settings = resolveOptions(...layers)
  return isFormat(settings.as) || settings.as === 'js' ? resolveWithFileName(path, ...layers) : settings
}

/** An asset's name, and its variables. */
export interface Naming extends Variables {
  name: string
}

/** The variables that an asset of this name sets. */
export function namingOf(name: string): Naming {
  const variable = variableName(name)
  return { name, variable, numbers: arithmeticName(variable) }
}
