import { fileURLToPath } from 'node:url'
import type { Art } from '../shared/art/art.js'
import type { Level } from '../shared/art/level.js'
import { TspriteError, withFileName } from './errors.js'
import { inputPaths } from './files/inputs.js'
import { type ImageSource, readSource, sourceInMemory } from './frames/source.js'
import { EMPTY_FILE } from './image/impostors.js'
import type { RawImage } from './image/picture.js'
import { compileForStage } from './import.js'
import type { Options } from './options/public.js'
import { readOptions, resolveOptions } from './options/resolve.js'
import type { Settings } from './options/settings.js'
import { checkArtOptions, checkLevelOptions } from './options/targets.js'
import { toSprite } from './sprite/animate.js'
import { compile } from './sprite/compile.js'
import type { Sprite } from './sprite/sprite.js'

/** A path or `file:` URL, the bytes of an image file, or RGBA pixels. */
export type Source = string | URL | Uint8Array | ArrayBuffer | RawImage

/** What a result has besides. */
type Warned = Pick<Sprite, 'warnings'>
type ForStage = Options & { as: 'stage' }

/** Turns a map into a level, as `convertLevel` does. */
export function convert(
  source: `${string}.${'tmx' | 'tmj' | 'ldtk' | 'world'}`,
  options: ForStage,
): Promise<Level & Warned>
/**
 * Turns an image or a font into art for a stage. Fails with a `TspriteError`.
 * @example const fox = await convert('fox.png', { as: 'stage', frame: '16x16', tags: 'idle:0-3' })
 */
export function convert(source: Source, options: ForStage): Promise<Art & Warned>
/** Turns an image into the strings that draw it at the cursor. Fails with a `TspriteError`. */
export function convert(source: Source, options?: Options): Promise<Sprite>
export function convert(source: Source, options?: Options): Promise<Sprite | ((Art | Level) & Warned)> {
  return withSource(source, options, async (read, settings, path) => {
    if (settings.as !== 'stage') return toSprite(await compile(read, settings))
    return forStage(read, options, settings, path)
  })
}

async function forStage(
  read: ImageSource,
  options: Options | undefined,
  settings: Settings,
  path?: string,
): Promise<(Art | Level) & Warned> {
  if ('map' in read) checkLevelOptions(readOptions(options))
  const { warnings, ...compiled } = await compileForStage(read, settings, path)
  return { ...('art' in compiled ? compiled.art : compiled.level), warnings }
}

/** The options that a level takes. */
export type LevelOptions = Pick<Options, 'level' | 'layers' | 'recolor' | 'filter'>

/**
 * Turns a map of Tiled or LDtk into a level, for a stage and `tileAt`. Fails with a `TspriteError`.
 * @example const level = await convertLevel('world.ldtk', { level: 'Cave' })
 */
export function convertLevel(
  source: Exclude<Source, RawImage>,
  options?: LevelOptions,
): Promise<Level & Warned> {
  return withSource(source, options, async (read, settings) => {
    if ('images' in read && read.images[0].bytes.length === 0) throw new TspriteError('IMAGE', EMPTY_FILE)
    if (!('map' in read))
      throw new TspriteError('IMAGE', 'this is not a map from Tiled or LDtk. For an image, use convert().')
    return (await forStage(read, options, settings)) as Level & Warned
  })
}

/** Reads a source for `work`, and names its file in any error. */
async function withSource<T>(
  source: Source,
  options: Options | undefined,
  work: (read: ImageSource, settings: Settings, path: string | undefined) => Promise<T>,
): Promise<T> {
  const input =
    source instanceof URL ? pathOf(source) : source instanceof ArrayBuffer ? new Uint8Array(source) : source
  const path = typeof input === 'string' ? input : undefined
  try {
    const given = readOptions(options)
    if (given.as === 'stage') checkArtOptions(given)
    const settings = resolveOptions(given)
    const read =
      typeof input === 'string'
        ? await readSource(inputPaths(input, settings))
        : await sourceInMemory(input, settings)
    return await work(read, settings, path)
  } catch (error) {
    throw withFileName(path, error)
  }
}

/** Any other kind of URL is left as it is, to fail as a file that does not exist. */
const pathOf = (url: URL): string => (url.protocol === 'file:' ? fileURLToPath(url) : url.href)
