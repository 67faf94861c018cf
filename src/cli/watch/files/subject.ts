// One file, compiled to be looked at.
import { distinctColors } from '../../../compiler/color/distinct.js'
import { TspriteError } from '../../../compiler/errors.js'
import type { InputReader } from '../../../compiler/files/inputs.js'
import { relativePath } from '../../../compiler/files/paths.js'
import type { Job } from '../../../compiler/folder/jobs.js'
import { readSource } from '../../../compiler/frames/source.js'
import { compileForStage } from '../../../compiler/import.js'
import { kindOf } from '../../../compiler/kinds.js'
import { resolveOptions } from '../../../compiler/options/resolve.js'
import type { OptionLayer } from '../../../compiler/options/settings.js'
import { type OptionName, rowOf } from '../../../compiler/options/table.js'
import { appliesTo } from '../../../compiler/options/targets.js'
import { queryPairs } from '../../../compiler/options/write.js'
import { importLine, pairsAdvisedIn, withPairs } from '../../../compiler/output/import-line.js'
import type { Art } from '../../../shared/art/art.js'
import type { Level } from '../../../shared/art/level.js'
import { unpack } from '../../../shared/art/packing.js'
import { NOTHING, trueColorOf } from '../../../shared/art/pixel.js'
import { CLEAR } from '../../../shared/color/color.js'
import type { ShownJob } from './atlas-beside.js'
import { screenStrings, spriteStrings, type Strings } from './strings.js'

/** Art or a level, with what is said of it. */
export interface Subject {
  compiled: Art | Level
  /** Whether its strings are for Batch. */
  isAsset: boolean
  colors: number
  warnings: string[]
  /** The statements that import it for a stage, and as strings. */
  imports: { pixels: string; string: string }
  /** One of those with the option that a warning advises, if it does. */
  betterImport(warning: string, isString: boolean): string | undefined
  /** Its strings take longer, and so are made only when this is called. */
  strings(): Promise<Strings>
}

const keptOf = (options: OptionLayer, isKept: (name: OptionName) => boolean): OptionLayer =>
  Object.fromEntries(Object.entries(options).filter(([name]) => isKept(name as OptionName)))

/** A job's options as an import takes them. Unless a level is named or built for Batch, an LDtk project shows whole. */
function optionsOf({ options, file, window }: Job): OptionLayer {
  const hasFrames = options.frame !== undefined
  const isWhole = /\.ldtk$/i.test(file) && !window
  const unused = hasFrames ? ['as'] : ['as', 'margin', 'spacing']
  const isKept = (name: OptionName): boolean => !unused.includes(name) && rowOf(name).group !== 'Batch assets'
  return { ...(isWhole && { level: 'all' }), ...keptOf(options, isKept) }
}

function countColors(pixels: Int32Array): number {
  const colors = pixels.map((pixel) => (pixel === NOTHING ? CLEAR : trueColorOf(pixel)))
  return distinctColors([colors]).length
}

/** A smooth font has no size of its own, and is shown at this one. */
const USUAL_FONT_SIZE = 16

/** `reader` keeps the list of the files that go into it. Import lines start from `root`. */
export async function loadSubject(
  job: ShownJob,
  isAsset: boolean,
  root: string,
  reader: InputReader,
): Promise<Subject> {
  const load = (options: OptionLayer): Promise<Subject> => compileSubject(job, options, isAsset, root, reader)
  const options = optionsOf(job)
  try {
    return await load(options)
  } catch (error) {
    // An asset fails here as it would in its folder's build.
    const mayLackSize = !isAsset && options.fontSize === undefined && kindOf(job.file)?.holds === 'font'
    if (!mayLackSize || !(error instanceof TspriteError) || error.code !== 'OPTION') throw error
    return load({ ...options, fontSize: USUAL_FONT_SIZE }).catch(() => Promise.reject(error))
  }
}

async function compileSubject(
  job: ShownJob,
  options: OptionLayer,
  isAsset: boolean,
  root: string,
  reader: InputReader,
): Promise<Subject> {
  const source = await readSource({ ...job.inputs, level: options.level }, reader)
  const settings = isAsset ? { ...job.settings, level: options.level } : resolveOptions(options)
  const lineFor = (given: OptionLayer, kind: 'default' | 'namespace', added: string[] = []): string =>
    importLine(relativePath(root, job.file), withPairs(queryPairs(given), added), kind)
  const screens = (): Promise<Strings> => screenStrings(source, settings, job.window)

  const target = 'map' in source ? 'level' : 'art'
  const forStage = keptOf(options, (name) => appliesTo(name, target))
  const compiled = await compileForStage(
    source,
    resolveOptions(forStage, { as: 'stage' }),
    job.file,
    'responsive',
  )
  if ('level' in compiled) {
    const { level, warnings } = compiled
    // Without generated types, a map's import is a level only if its query is the bare marker or ends like this.
    const line = lineFor(queryPairs(forStage).length > 0 ? { ...forStage, as: 'stage' } : {}, 'default')
    const colors = countColors(new Int32Array(level.compiled.palettes.flat()))
    const imports = { pixels: line, string: line }
    return {
      compiled: level,
      isAsset,
      colors,
      warnings,
      imports,
      betterImport: () => undefined,
      strings: screens,
    }
  }

  const { art, warnings } = compiled
  const forString = isAsset ? { ...options, dialect: settings.dialect } : options
  const importFor = (isString: boolean, added?: string[]): string =>
    isString
      ? lineFor(forString, art.delays.length > 1 ? 'namespace' : 'default', added)
      : lineFor({ ...forStage, as: 'stage' }, 'default', added)
  return {
    compiled: art,
    isAsset,
    colors: countColors(unpack(art.packed, art.width * art.height * art.delays.length)),
    warnings: job.hint ? [job.hint, ...warnings] : warnings,
    imports: { pixels: importFor(false), string: importFor(true) },
    betterImport(warning, isString) {
      const advised = pairsAdvisedIn(warning)
      return advised.length > 0 ? importFor(isString, advised) : undefined
    },
    strings: job.window ? screens : () => spriteStrings(source, settings, job.naming),
  }
}
