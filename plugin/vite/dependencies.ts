// Dependencies that import sprites themselves.
import { dirname, resolve } from 'node:path'
import type { PluginBuild } from 'esbuild'
import type { DepOptimizationOptions } from 'vite'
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
