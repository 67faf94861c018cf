import type { Plugin } from 'rollup'
import { Bundling } from './bundle/hooks.js'
import { tsdownHooks } from './bundle/tsdown.js'
import { type PluginOptions, readConfig } from './core/config.js'
import { plainProject } from './core/project.js'

export type { FolderOptions } from '../src/compiler/folder/config.js'
export type { PluginOptions }

/** Imports such as `./hero.png?tsprite&w=17&h=24`, and asset folders, for Rollup and Rolldown. */
export default function tsprite(options: PluginOptions = {}): Plugin {
  const project = plainProject()
  const bundling = new Bundling(readConfig(options), project)
  const { hooks, imports } = bundling
  // @rollup/plugin-typescript lists the project's files when it is made, before any hook has run.
  let reserved = imports.declarations.reserve()
  return {
    ...hooks,
    ...tsdownHooks(bundling),
    buildStart: {
      ...hooks.buildStart,
      handler({ plugins }) {
        // Rollup holds back what plugins log until a build ends, and a folder watcher speaks between builds.
        if (!this.meta.watchMode)
          Object.assign(project.log, { info: this.info.bind(this), warn: this.warn.bind(this) })
        const names = plugins.map(({ name }) => name)
        if (reserved && names.slice(0, names.indexOf('tsprite')).includes('typescript'))
          this.warn(
            `${reserved} is new, and the TypeScript plugin has missed it. Build again, or list tsprite() first.`,
          )
        reserved = undefined
        return hooks.buildStart.handler({ plugins })
      },
    },
  }
}

/** What `require()` gives. */
const required = Object.assign(tsprite, { default: tsprite })
export { required as 'module.exports' }
