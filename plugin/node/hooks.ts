// Node's module hooks. They run on a thread of their own, so the options come from a file and not from the caller.
import { existsSync, mkdtempSync, writeSync } from 'node:fs'
import type { LoadHook, ResolveHook } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { literal, MARKER, splitImport, TspriteError } from '../../src/core.js'
import { type PluginOptions, readConfig } from '../core/config.js'
import { Imports } from '../core/imports.js'
import { writeLoose } from '../core/location.js'
import { plainProject } from '../core/project.js'

const CONFIG_NAMES = ['tsprite.config.js', 'tsprite.config.mjs']
/** `node --watch` follows what is imported, so a sprite's other files are imported with this, as empty modules. */
const WATCHED = '?watched-for-sprite'

// This thread's console is passed on by the main one, which may end first.
const project = plainProject(undefined, (line) => writeSync(2, `${line}\n`))

async function readOptions(): Promise<PluginOptions> {
  const name = CONFIG_NAMES.find((each) => existsSync(join(project.root, each)))
  if (name === undefined) return {}
  const { default: options } = (await import(pathToFileURL(join(project.root, name)).href)) as {
    default: PluginOptions
  }
  if (!options?.folders?.length) return options
  throw new TspriteError(
    'OPTION',
    'tsprite/register has no output folder, so it cannot build folders. Run "tsprite build".',
    { file: name },
  )
}

const config = readConfig(await readOptions())
// Running a program writes no types, unless that is asked for by a path.
const imports = new Imports({ ...config, dts: typeof config.dts === 'string' && config.dts }, project)
let assetFolder = project.cacheFolder && dirname(project.cacheFolder)

export const resolve: ResolveHook = async (specifier, context, next) => {
  if (specifier.endsWith(WATCHED)) return { url: specifier, shortCircuit: true }
  if (!MARKER.test(specifier)) return next(specifier, context)
  const importer = context.parentURL?.startsWith('file:') ? fileURLToPath(context.parentURL) : undefined
  const find = async (file: string): Promise<string | undefined> => {
    try {
      return fileURLToPath((await next(file, context)).url)
    } catch {
      return undefined
    }
  }
  const request = splitImport((await imports.resolve(specifier, importer, find, false)) ?? '')
  return request
    ? {
        url: new URL(`?${request.query}`, pathToFileURL(request.file)).href,
        format: 'module',
        shortCircuit: true,
      }
    : next(specifier, context)
}

export const load: LoadHook = async (url, context, next) => {
  if (url.endsWith(WATCHED)) return { format: 'module', source: '', shortCircuit: true }
  const request = url.startsWith('file:') ? splitImport(url) : undefined
  if (!request) return next(url, context)
  const id = `${fileURLToPath(request.file)}?${request.query}`
  let watched = ''
  const module = await imports.load(id, {
    isWatching: 'WATCH_REPORT_DEPENDENCIES' in process.env,
    watch: (file) => (watched += `import ${literal(pathToFileURL(file).href + WATCHED)};\n`),
    watchSeries: () => undefined,
    warn: (message) => project.log.warn(message),
    deliver: (asset) => writeLoose((assetFolder ??= mkdtempSync(join(tmpdir(), 'tsprite-'))), id, asset),
  })
  return { format: 'module', source: watched + (module?.code ?? ''), shortCircuit: true }
}
