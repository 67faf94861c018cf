// Gets one image's assets from wherever is cheapest: memory, the last build's outputs, the cache, or by converting.
import type { Drawing, Pace } from '../sprite/compile.js'
import { notesOn } from '../sprite/warnings.js'
import { type Cache, conversionKey } from '../files/cache.js'
import type { InputReader } from '../files/inputs.js'
import { type ImageSource, readSource } from '../frames/source.js'
import { compileFor, makeAsset } from '../output/asset.js'
import { typesPathOf } from '../output/module-index.js'
import { compileStandalone } from '../standalone.js'
import type { Size } from '../../shared/shapes.js'
import { hasScript, type Job } from './jobs.js'
import { type OutputFile, outputOf, withCrLf } from './output.js'
import type { SpriteRecord } from './record.js'
import { notingErrors, type Store } from './store.js'

/** One job's outputs, by path from the output folder, and their record. */
export interface Assets {
  record: SpriteRecord
  files: Map<string, OutputFile>
}

/** Assets with what tells, within one process, whether the image is still the same. */
export interface CurrentAssets extends Assets {
  imageDigest: string
  /** See `recipeOf`. */
  recipe: string
}

/** The path and text of each of a job's outputs, with what goes into its record. */
type AssetTexts = { texts: [path: string, content: string][] } & Pick<SpriteRecord, 'warnings' | 'strings'>

type Converted = AssetTexts & { drawing?: Drawing }
const NOTHING: Converted = { texts: [], warnings: [] }

/** Conversions kept between runs. */
export type AssetCache = Cache<AssetTexts>

/** All but the image that a job's assets depend on. */
const ingredientsOf = (job: Job) =>
  [job.settings, job.outputs, job.naming, job.hasMacros, job.window, job.module] as const

const recipes = new WeakMap<Job, string>()

/** A job's ingredients as text. Within one process, a function in the options stays the same. */
export function recipeOf(job: Job): string {
  const recipe = recipes.get(job) ?? JSON.stringify(ingredientsOf(job))
  recipes.set(job, recipe)
  return recipe
}

const keyOf = (job: Job, imageDigest: string): string | undefined =>
  conversionKey(imageDigest, ...ingredientsOf(job))

const slotOf = ({ file, variant }: Job): string => `${file}?${variant ?? ''}`

function assemble(job: Job, imageDigest: string, { texts, warnings, strings }: AssetTexts): CurrentAssets {
  const files = new Map(texts.map(([path, content]) => [path, outputOf(content)]))
  const outputs = Object.fromEntries([...files].map(([path, output]) => [path, output.digest]))
  const record = {
    key: keyOf(job, imageDigest),
    variable: hasScript(job) ? job.naming.variable : undefined,
    variant: job.variant,
    outputs,
    warnings,
    strings,
  }
  return { record, files, imageDigest, recipe: recipeOf(job) }
}

/** The outputs that `record` describes, if they are all still there as they were written. */
export function assetsOnDisk(store: Store, record: SpriteRecord | undefined): Assets | undefined {
  if (!record) return undefined
  const files = new Map<string, OutputFile>()
  for (const [path, expected] of Object.entries(record.outputs)) {
    const present = notingErrors([], () => store.read(path))
    if (present?.digest !== expected) return undefined
    const content = /\.(txt|bat)$/.test(path) ? withCrLf(present.content) : present.content
    files.set(path, { content, digest: expected })
  }
  return { record, files }
}

/** A job's assets, if they can be had without converting. */
export async function reuseAssets(
  job: Job,
  reader: InputReader,
  known: { current?: CurrentAssets; record?: SpriteRecord; store: Store; cache: AssetCache },
): Promise<CurrentAssets | undefined> {
  const { current, record, store, cache } = known
  await readSource(job.inputs, reader)
  const imageDigest = reader.digest()
  if (current?.imageDigest === imageDigest && current.recipe === recipeOf(job)) return current
  const key = keyOf(job, imageDigest)
  if (key === undefined) return undefined
  const onDisk = record?.key === key ? assetsOnDisk(store, record) : undefined
  if (onDisk) return { ...onDisk, imageDigest, recipe: recipeOf(job) }
  const cached = cache.get(slotOf(job), key)
  return cached && assemble(job, imageDigest, cached)
}

async function convertSprite(job: Job, source: ImageSource, pace: Pace): Promise<Converted> {
  if (job.outputs.length === 0) return NOTHING
  const drawing = await compileFor(source, job.settings, job.naming, pace)
  const assets = await Promise.all(job.outputs.map(({ format }) => makeAsset(drawing, format, job.naming)))
  return {
    texts: job.outputs.map(({ path }, i) => [path, assets[i].content]),
    warnings: [...notesOn(drawing), ...assets.flatMap((asset) => asset.warnings)],
    strings: job.hasMacros ? assets.flatMap((asset) => asset.strings) : undefined,
    drawing,
  }
}

async function convertBackground(job: Job, source: ImageSource, window: Size): Promise<Converted> {
  const { levelFiles } = await import('../output/scene/level.js')
  const { files, warnings } = await levelFiles(source, job.settings, window)
  const stem = job.outputs[0].path.replace(/\.bat$/, '')
  return { texts: files.map(([ending, content]) => [stem + ending, content]), warnings }
}

async function convertModule({ module, file }: Job, source: ImageSource, pace: Pace): Promise<Converted> {
  if (!module) return NOTHING
  const { code, types, ...rest } = await compileStandalone(source, module.settings, file, pace)
  return {
    ...rest,
    texts: [
      [module.path, code],
      [typesPathOf(module.path), types],
    ],
  }
}

/** Converts a job's image, and stores the result in the cache. A level has no `drawing`. */
export async function convertAssets(
  job: Job,
  reader: InputReader,
  cache: AssetCache,
  pace: Pace,
): Promise<{ current: CurrentAssets; drawing?: Drawing }> {
  const source = await readSource(job.inputs, reader)
  const assets = await (job.window
    ? convertBackground(job, source, job.window)
    : convertSprite(job, source, pace))
  const module = await convertModule(job, source, pace)
  const converted = {
    texts: [...assets.texts, ...module.texts],
    warnings: [...assets.warnings, ...module.warnings.filter((each) => !assets.warnings.includes(each))],
    strings: assets.strings,
  }
  const current = assemble(job, reader.digest(), converted)
  await cache.set(slotOf(job), current.record.key, converted)
  return { current, drawing: assets.drawing ?? module.drawing }
}
