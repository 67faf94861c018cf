import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'rollup'
import { MARKER } from '../src/options/query.js'
import { type PluginOptions, readConfig } from './config.js'
import { Emitter, fillInLocations } from './emit.js'
import { BuildFolders } from './folders.js'
import { outputFolderOf, type Project } from './host.js'
import { Imports } from './imports.js'

export type { FolderOptions } from '../src/folder/config.js'
export type { PluginOptions }

/** Imports such as `./hero.png?tsprite&w=17&h=24`, and asset folders, for Rollup and Rolldown. */
export default function tsprite(options: PluginOptions = {}): Plugin {
  const config = readConfig(options)
  const root = process.cwd()
  // Rollup holds back what plugins log until a build ends, and a folder watcher speaks between builds.
  const say = (message: string): void => console.error(`tsprite: ${message}`)
  const project: Project = {
    root,
    cacheFolder: existsSync(join(root, 'node_modules'))
      ? join(root, 'node_modules/.cache/tsprite')
      : undefined,
    log: { info: say, warn: say, error: say },
  }
  const imports = new Imports(config, project)
  const emitter = new Emitter()
  const folders = new BuildFolders(config.folders, project)

  return {
    name: 'tsprite',
    buildStart() {
      emitter.startBuild()
      if (!this.meta.watchMode)
        Object.assign(project.log, { info: this.info.bind(this), warn: this.warn.bind(this) })
    },
    resolveId: {
      filter: { id: MARKER },
      handler(source, importer) {
        return imports.resolve(this, source, importer)
      },
    },
    load: {
      // Before @rollup/plugin-image and the like, wherever they stand in the list.
      order: 'pre',
      filter: { id: MARKER },
      handler(id) {
        return imports.load(this, id, (asset) => emitter.emit(this, id, asset, false))
      },
    },
    renderChunk(code, chunk, { format }) {
      return fillInLocations(this, code, chunk.fileName, format)
    },
    async generateBundle(_output, _bundle, isWrite) {
      if (!isWrite) await folders.addToBundle(this)
    },
    writeBundle(output) {
      return folders.write(this, outputFolderOf(output))
    },
    closeWatcher: () => folders.close(),
  }
}
