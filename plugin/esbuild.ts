import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { BuildResult, Message, Plugin, PluginBuild } from 'esbuild'
import { messageOf } from '../src/compiler/errors.js'
import { digest } from '../src/compiler/files/cache.js'
import { labelFor } from '../src/compiler/files/paths.js'
import { MARKER, splitImport } from '../src/compiler/options/query.js'
import type { Asset } from '../src/compiler/output/strings.js'
import { USE_MODULES } from './bundle/library-types.js'
import { type Config, type PluginOptions, readConfig } from './core/config.js'
import { BuildFolders } from './core/folders.js'
import { Imports, leftExternal } from './core/imports.js'
import { locationFromChunk } from './core/location.js'
import { plainProject } from './core/project.js'

export type { FolderOptions } from '../src/compiler/folder/config.js'
export type { PluginOptions }

const [SPRITE, ASSET] = ['tsprite', 'tsprite-asset']
/** esbuild does not say whether it is watching. A context that is still there after this long is taken to be. */
const LINGER_MS = 100

const TEMPLATE_PROBLEM =
  'esbuild hides an import with ${…} in it from plugins, so these sprites cannot be compiled. Import each by its name.'

const TSUP_PROBLEM = `tsup makes its declarations without plugins, so with dts it cannot pass this sprite on. ${USE_MODULES}`

/** Whether a TypeScript file has `export … from` with this specifier. */
function passesOn(importer: string, specifier: string): boolean {
  if (!/\.[cm]?tsx?$/.test(importer) || !existsSync(importer)) return false
  const statements = readFileSync(importer, 'utf8').matchAll(/\bexport\b[\w$\s,{}*]+from\s*(['"])(.*?)\1/g)
  return [...statements].some(([, , from]) => from === specifier)
}

/** Imports such as `./hero.png?tsprite&w=17&h=24`, and asset folders, for esbuild and tsup. */
export default function tsprite(options: PluginOptions = {}): Plugin {
  const config = readConfig(options)
  return { name: 'tsprite', setup: (build) => setUp(build, config) }
}

/** What `require()` gives. */
const required = Object.assign(tsprite, { default: tsprite })
export { required as 'module.exports' }

function formatOf(build: PluginBuild): string {
  const { format, platform } = build.initialOptions
  // Bun gives its plugins a config too, and makes modules on every platform.
  if (format || 'config' in build) return format ?? 'esm'
  return platform === 'node' ? 'cjs' : platform === 'neutral' ? 'esm' : 'iife'
}

function setUp(build: PluginBuild, config: Config): void {
  const settings = build.initialOptions
  const project = plainProject(settings.absWorkingDir)
  const imports = new Imports(config, project)
  const isTsup = settings.define?.TSUP_FORMAT !== undefined
  // It is the only way to learn of an import that was left external.
  settings.metafile = true

  build.onStart(() => imports.declarations.refresh())
  build.onResolve({ filter: MARKER }, async ({ path, importer, namespace, resolveDir, kind }) => {
    const find = async (file: string): Promise<string | undefined> => {
      const found = await build.resolve(file, { importer, resolveDir, kind })
      return found.external || found.errors.length > 0 ? undefined : found.path
    }
    // Standard input and other plugins' modules have no file, but their imports start at a folder all the same.
    const from =
      namespace === 'file' && dirname(importer) === resolveDir ? importer : join(resolveDir, 'importer')
    const request = splitImport((await imports.resolve(path, from, find)) ?? '')
    // The path goes into the bundle as a comment, so it starts at the root.
    return (
      request && {
        namespace: SPRITE,
        path: `${labelFor(project.root, request.file)}?${request.query}`,
        sideEffects: false,
        warnings: isTsup && passesOn(importer, path) ? [{ text: TSUP_PROBLEM }] : [],
      }
    )
  })
  build.onLoad({ filter: /^/, namespace: SPRITE }, async ({ path }) => {
    const { file, query } = splitImport(path) ?? { file: path, query: '' }
    const result = {
      watchFiles: [] as string[],
      watchDirs: [] as string[],
      warnings: [] as { text: string }[],
    }
    let asset: Asset | undefined
    try {
      const module = await imports.load(`${resolve(project.root, file)}?${query}`, {
        isWatching: true,
        watch: (each) => result.watchFiles.push(each),
        watchFolder: ({ folder }) => result.watchDirs.push(folder),
        warn: (text) => result.warnings.push({ text }),
        deliver(delivered) {
          asset = delivered
          if (asset.isNamed && !settings.assetNames?.endsWith('[name]'))
            result.warnings.push({
              text: `${file}: esbuild cannot give one file exactly its name. Set assetNames to "[name]".`,
            })
          return { location: settings.publicPath ? 'asset' : locationFromChunk('asset', formatOf(build)) }
        },
      })
      const contents = (asset ? `import asset from './${ASSET}';\n` : '') + (module?.code ?? '')
      return { ...result, contents, loader: 'js', pluginData: asset }
    } catch (error) {
      return { ...result, errors: [{ text: messageOf(error), detail: error }] }
    }
  })

  // esbuild's own file loader names the asset and finds the way to it. The import looks relative, or a plugin
  // that leaves packages external would take it.
  build.onResolve({ filter: /^\.\/tsprite-asset$/, namespace: SPRITE }, ({ pluginData }) => {
    const { name, content } = pluginData as Asset
    return { namespace: ASSET, path: `${digest(content).slice(0, 8)}/${name}`, pluginData: content }
  })
  build.onLoad({ filter: /^/, namespace: ASSET }, ({ pluginData }) => ({
    contents: pluginData as string,
    loader: 'file',
  }))

  const folders = new BuildFolders(config.folders, project)
  const output = settings.outdir ?? (settings.outfile && dirname(settings.outfile))
  let lingering: NodeJS.Timeout | undefined
  async function addFolders({ outputFiles }: BuildResult): Promise<void> {
    if (output === undefined) throw new Error('folders need an output folder. Set outdir or outfile.')
    const folder = resolve(project.root, output)
    if (outputFiles) {
      for (const [path, text] of await folders.inMemory())
        outputFiles.push({ path: join(folder, path), text, contents: Buffer.from(text), hash: digest(text) })
      return
    }
    const watch = (): void =>
      void folders.write(folder, true).catch((error) => project.log.error(messageOf(error)))
    await folders.write(folder, false).finally(() => (lingering ??= setTimeout(watch, LINGER_MS).unref()))
  }

  build.onEnd(async (result) => {
    const outputs = Object.values(result.metafile?.outputs ?? {})
    const error = leftExternal(
      outputs.flatMap((each) => each.imports.filter(({ external }) => external).map(({ path }) => path)),
    )
    if (error) return { errors: [{ text: error.message }] }
    // Bun takes esbuild's plugins, but gives them no warnings.
    const template = (result.warnings as Message[] | undefined)?.find(
      ({ id, text }) => id === 'empty-glob' && /[?&]tsprite\b/.test(text),
    )
    if (template) return { errors: [{ text: TEMPLATE_PROBLEM, location: template.location }] }
    if (config.folders.length === 0) return null
    return addFolders(result).then(
      () => null,
      (fault) => ({ errors: [{ text: messageOf(fault) }] }),
    )
  })
  build.onDispose(() => {
    clearTimeout(lingering)
    void folders.close()
  })
}
