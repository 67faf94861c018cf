// `tsprite.config.js`, in the project's root.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { messageOf } from '../../src/compiler/errors.js'
import { type Config, type PluginOptions, readConfig } from './config.js'
import type { Project } from './project.js'

/** The names that the file may have. */
export const CONFIG_NAMES = ['tsprite.config.js', 'tsprite.config.mjs']

/** The file's name and its default export, if there is such a file. */
export async function importConfigFile(
  root: string,
): Promise<{ name: string; options: PluginOptions } | undefined> {
  const name = CONFIG_NAMES.find((each) => existsSync(join(root, each)))
  if (name === undefined) return undefined
  const module = (await import(pathToFileURL(join(root, name)).href)) as { default?: PluginOptions }
  return { name, options: module.default ?? {} }
}

/** What the file says, or else nothing. Whoever uses its presets reports a file that cannot be read. */
export async function sharedConfig(root: string): Promise<Config> {
  try {
    return readConfig((await importConfigFile(root))?.options ?? {})
  } catch {
    return readConfig({})
  }
}

/**
 * A plugin's config, with the file's presets under its own. Those can only mend an import that would fail. The file's
 * other settings would change a build that has never had them, so they get a warning instead.
 */
export async function withConfigFile(config: Config, { root, log }: Project): Promise<Config> {
  try {
    const file = config.isFromFile ? undefined : await importConfigFile(root)
    if (!file) return config
    const shared = readConfig(file.options)
    const unused = [
      Object.keys(shared.defaults).some((name) => !(name in config.defaults)) && 'defaults',
      shared.folders.length > 0 && config.folders.length === 0 && 'folders',
    ].filter(Boolean)
    if (unused.length > 0)
      log.warn(
        `${file.name}: a bundler's plugin takes only the presets from it, not its ${unused.join(' or ')}. ` +
          `To use all of it, write: import config from './${file.name}', and then tsprite(config).`,
      )
    return { ...config, presets: new Map([...shared.presets, ...config.presets]) }
  } catch (error) {
    log.warn(`tsprite.config.js is not used, as it cannot be read: ${messageOf(error)}`)
    return config
  }
}
