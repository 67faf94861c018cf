// What Vite would leave out of a bundle: dependencies that import sprites themselves, and our own runtime.
import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import type { PluginBuild } from 'esbuild'
import type { DepOptimizationOptions, Environment } from 'vite'
import { hasTspriteAsPeer, manifestIn, packageFolder } from '../../src/compiler/files/packages.js'
import { withSlashes } from '../../src/compiler/files/paths.js'
import { MARKER, splitImport } from '../../src/compiler/options/query.js'

/** Pre-bundling runs without the project's plugins, so it must leave a sprite for the server to compile. */
export function leaveSpritesOut(hasRolldown: boolean): DepOptimizationOptions {
  const fromImporter = (source: string, importer = ''): string => {
    const request = splitImport(source)
    return request?.file.startsWith('.')
      ? `${withSlashes(resolve(dirname(importer), request.file))}?${request.query}`
      : source
  }
  if (hasRolldown) {
    const handler = (source: string, importer: string | undefined) => ({
      id: fromImporter(source, importer),
      external: 'absolute' as const,
    })
    return {
      rolldownOptions: { plugins: [{ name: 'tsprite', resolveId: { filter: { id: MARKER }, handler } }] },
    }
  }
  const setup = (build: PluginBuild): void =>
    build.onResolve({ filter: MARKER }, ({ path, importer }) => ({
      path: fromImporter(path, importer),
      external: true,
    }))
  return { esbuildOptions: { plugins: [{ name: 'tsprite', setup }] } }
}

/** The project's dependencies that have tsprite as a peer. Node could not load their sprites, so SSR must bundle them. */
export function spritePackages(root: string): string[] {
  const { dependencies, devDependencies } = manifestIn(root)
  return Object.keys({ ...dependencies, ...devDependencies }).filter((name) => {
    const folder = packageFolder(name, resolve(root, 'package.json'))
    return folder !== undefined && hasTspriteAsPeer(folder)
  })
}

/** The entries that a game imports. */
export const RUNTIME = /^tsprite\/(runtime|stage|terminal)$/

/**
 * The file of one of those, if an app is being built for Node and has not asked to leave it out. Vite would leave it
 * external, and the game would then need the whole compiler installed beside it.
 */
export function runtimeToBundle({ mode, config }: Environment, source: string, importer = ''): string | null {
  const isLibrary = config.build.lib || hasTspriteAsPeer(config.root)
  if (mode !== 'build' || config.consumer !== 'server' || isLibrary) return null
  const { external } = config.resolve
  if (external === true || external.includes('tsprite') || external.includes(source)) return null
  try {
    return withSlashes(createRequire(resolve(config.root, importer.replace(/^\0/, ''))).resolve(source))
  } catch {
    return null
  }
}
