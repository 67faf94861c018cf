// What each image in a folder is to become.
import { existsSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import type { Size } from '../../shared/shapes.js'
import { TspriteError, withFileName } from '../errors.js'
import { atlasPath, type InputPaths, withExtension } from '../files/inputs.js'
import { inNumericOrder, seriesKey } from '../files/numbered.js'
import { labelFor } from '../files/paths.js'
import { windowsFault, windowsName } from '../files/windows.js'
import { readOptions, resolveOptions } from '../options/resolve.js'
import type { OptionLayer, Settings } from '../options/settings.js'
import { type Format, isFormat } from '../options/table.js'
import { safeName } from '../output/cmd.js'
import { SCENE_FILES } from '../output/folder-scripts.js'
import { INDEX } from '../output/module-index.js'
import { defaultName, type Naming, namingOf, parseFileName } from '../output/naming.js'
import {
  type FolderFormat,
  formatsOf,
  hasMacros,
  isNamedAsLevel,
  isTakenForBatch,
  type PlacedFolder,
  type Rules,
  windowOf,
} from './config.js'

/** One asset to make: an image, or a variant of one. */
export interface Job {
  /** The image, from the folder and with forward slashes. */
  path: string
  /** The image's path, and after a `?` the variant's name if it is one. */
  id: string
  variant: string | undefined
  file: string
  /** The files that it starts from. */
  inputs: InputPaths
  /** The file as messages name it. */
  label: string
  settings: Settings
  /** Those of its settings that were given. */
  options: OptionLayer
  /** Its assets for Batch, by their paths from the output folder. */
  outputs: { format: Format; path: string }[]
  /** Its `.js`, which has an import's defaults and so settings of its own. */
  module?: { path: string; settings: Settings }
  naming: Naming
  /** Whether its folder has macros. */
  hasMacros: boolean
  /** If it is a level, the window that it is cut for. Its screens are written beside its one output. */
  window?: Size
  warnings: string[]
}

/** All of a folder's jobs. */
export interface Jobs {
  jobs: Job[]
  /** By a job's `id`. */
  failures: Map<string, TspriteError>
  /** What was decided for the user. */
  notes: string[]
}

/** Whether a job writes a .bat that sets a sprite's variable. */
export const hasScript = (job: Job): boolean =>
  !job.window && job.outputs.some(({ format }) => format === 'bat')

/** The paths of a job's assets and its module. */
export const pathsOf = ({ outputs, module }: Pick<Job, 'outputs' | 'module'>): string[] =>
  [...outputs, ...(module ? [module] : [])].map(({ path }) => path)

/** `own` are the rules of the folder's `tsprite.json`. */
export function planJobs(folder: PlacedFolder, own: Rules, images: string[]): Jobs {
  const planned: Jobs = { jobs: [], failures: new Map(), notes: [] }
  for (const path of images) {
    const file = join(folder.from, path)
    const variants = new Map<string | undefined, OptionLayer>([[undefined, {}]])
    for (const { glob, name, options } of [...own.variants, ...folder.variants])
      if (glob.matches(path, folder.from)) variants.set(name, { ...variants.get(name), ...options })

    for (const [variant, options] of variants) {
      const id = variant === undefined ? path : `${path}?${variant}`
      const label = labelFor(folder.root, file) + (variant === undefined ? '' : ` (${variant})`)
      try {
        planned.jobs.push({
          path,
          id,
          variant,
          file,
          label,
          hasMacros: hasMacros(folder, own),
          inputs: { images: [file] },
          ...planOutputs(folder, own, path, variant, options),
        })
      } catch (error) {
        if (!(error instanceof TspriteError)) throw error
        planned.failures.set(id, withFileName(label, error) as TspriteError)
      }
    }
  }
  return { ...planned, jobs: withInputs(planned.jobs) }
}

/** Gathers each series into its first job, and adds atlases. */
function withInputs(jobs: Job[]): Job[] {
  const keyOf = ({ path }: Job): string => `${posix.dirname(path)}/${seriesKey(posix.basename(path))}`
  const series = new Map(
    jobs.filter((job) => job.settings.series).map((job): [string, Job[]] => [keyOf(job), []]),
  )
  for (const job of jobs) if (job.variant === undefined) series.get(keyOf(job))?.push(job)
  for (const members of series.values()) members.sort((a, b) => inNumericOrder(a.path, b.path))
  const seen = new Set<string>()
  return jobs.flatMap((job) => {
    const members = series.get(keyOf(job))
    if (members) {
      if (!job.settings.series || seen.has(`${keyOf(job)}?${job.variant}`)) return []
      seen.add(`${keyOf(job)}?${job.variant}`)
      return { ...job, inputs: { images: members.map(({ file }) => file) } }
    }
    return {
      ...job,
      inputs: {
        images: [job.file],
        atlas: atlasPath(job.file, job.settings.atlas),
        level: job.settings.level,
      },
    }
  })
}

/** The layers of options that an image gets, and the kinds of file that are made of it. */
function planOptions(
  folder: PlacedFolder,
  own: Rules,
  path: string,
  variantOptions: OptionLayer,
): { layers: OptionLayer[]; formats: readonly FolderFormat[] } {
  const parsed = parseFileName(path)
  const overridesIn = ({ overrides }: Rules): OptionLayer[] =>
    overrides.filter(({ glob }) => glob.matches(path, folder.from)).map(({ options }) => options)
  const [ownOverrides, overrides] = [overridesIn(own), overridesIn(folder)]
  // Flags and plugin settings win over the file. A size in the name wins over all but an override.
  const { frame } = Object.assign(readOptions({ frame: parsed.frame }), ...ownOverrides) as OptionLayer
  const layers = [
    own.options,
    ...ownOverrides,
    folder.options,
    parsed.frame ? { frame } : {},
    ...overrides,
    variantOptions,
  ]

  // An override's `as` narrows the formats for its images; otherwise the folder's list decides.
  const only = [...(folder.formats ? [] : ownOverrides), ...overrides, variantOptions].findLast(
    ({ as }) => as,
  )?.as
  const formats = isFormat(only) || only === 'js' ? [only] : formatsOf(folder, own)
  return { layers, formats: formats.includes('js') && !isTakenForBatch(folder, own, path) ? ['js'] : formats }
}

/** An import would take `#` or `%` for part of a URL. */
function modulePath(parts: string[]): string {
  const path = parts.map((part) => windowsName(part).replace(/[#%]/g, '_')).join('/')
  return path.toLowerCase() === INDEX ? path.replace('.', '_.') : path
}

function planOutputs(
  folder: PlacedFolder,
  own: Rules,
  path: string,
  variant: string | undefined,
  variantOptions: OptionLayer,
): Pick<Job, 'settings' | 'options' | 'outputs' | 'module' | 'naming' | 'warnings' | 'window'> {
  const { layers, formats } = planOptions(folder, own, path, variantOptions)
  // A folder's bare `atlas` and `series` are for the images that have a JSON, or a number. An atlas in another
  // format must be named, so that a folder that has one lying about builds as it always did.
  const file = join(folder.from, path)
  const { atlas, as, frame } = Object.assign({}, ...layers) as OptionLayer
  const hasAtlas = atlas === true ? existsSync(withExtension(file, '.json')) : atlas !== undefined
  const without: OptionLayer = hasAtlas ? { series: false, frame: undefined } : { atlas: undefined }
  if (seriesKey(posix.basename(path)) === undefined) without.series = false
  // Its margin and spacing are for the images that are cut.
  const gaps = frame && !hasAtlas ? {} : { margin: undefined, spacing: undefined }
  const forModule = (): Settings =>
    resolveOptions(...layers, without, gaps, { as: as === 'stage' ? as : 'js' })
  const forBatch = formats.filter(isFormat)
  const settings =
    forBatch.length > 0 ? resolveOptions(...layers, without, { as: forBatch.at(-1) }) : forModule()
  const options = Object.assign({}, ...layers, without) as OptionLayer
  const base = settings.name ?? defaultName(file, settings)
  const name = variant === undefined || variantOptions.name !== undefined ? base : `${base}_${variant}`
  const parts = (format: FolderFormat): string[] =>
    posix.join(posix.dirname(path), `${name}.${format}`).split('/')
  const module = formats.includes('js') ? { path: modulePath(parts('js')), settings: forModule() } : undefined
  const planned = { settings, options, module, naming: namingOf(name) }
  if (forBatch.length > 0 && isNamedAsLevel(folder, own, path)) {
    const outputs = [
      { format: 'bat' as const, path: `${SCENE_FILES}/${windowsName(`${safeName(name)}.bat`)}` },
    ]
    return { ...planned, outputs, window: windowOf(folder, own), warnings: [] }
  }

  const outputs = forBatch.map((format) => ({ format, path: parts(format).map(windowsName).join('/') }))
  const fault = parts(formats[0]).map(windowsFault).find(Boolean)
  const warnings = fault
    ? [`${fault}, so it is written as ${pathsOf({ outputs, module }).join(' and ')}.`]
    : []
  const unread = atlas === true && !hasAtlas ? atlasPath(file, atlas) : undefined
  if (unread && /\.(xml|atlas)$/.test(unread) && variant === undefined)
    warnings.push(
      `it is taken whole, since a folder finds only JSON atlases by itself. To cut it, set "atlas": "${basename(unread)}" for it under "overrides".`,
    )
  return { ...planned, outputs, warnings }
}
