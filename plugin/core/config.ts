import { posix } from 'node:path'
import { inFile, TspriteError } from '../../src/compiler/errors.js'
import { withSlashes } from '../../src/compiler/files/paths.js'
import { type Folder, type FolderOptions, readFolder } from '../../src/compiler/folder/config.js'
import type { ProjectOptions } from '../../src/compiler/options/presets.js'
import type { Options } from '../../src/compiler/options/public.js'
import { expectKeys, expectObject, readOptions } from '../../src/compiler/options/resolve.js'
import { quoted } from '../../src/compiler/options/suggest.js'

/** What every plugin takes, and what `tsprite.config.js` exports. */
export interface PluginOptions {
  /** Options for every import and folder. */
  defaults?: Options
  /** Named sets of options, for `?tsprite&preset=name`. Unlike a query, they can hold functions. */
  presets?: Record<string, Options>
  /** Folders of images to turn into `.txt` and `.bat` assets. */
  folders?: readonly FolderOptions[]
  /**
   * Where the types of imports are written, from the project's root, or false for nowhere.
   * By default `tsprite-env.d.ts`, in `src/` if there is one.
   */
  dts?: string | boolean
}

/** A plugin's options once they are checked. */
export interface Config extends ProjectOptions {
  folders: Folder[]
  dts: string | boolean
  /** It is tsprite.config.js, which therefore need not be read again. */
  isFromFile?: boolean
}

/** Checks everything at once, so that a slip in a preset shows before anything uses it. */
export function readConfig(given: PluginOptions): Config {
  return inFile('tsprite config', () => {
    expectKeys("the plugin's options", given, ['defaults', 'presets', 'folders', 'dts'])
    const { presets = {}, folders = [], dts = true } = given
    if (!Array.isArray(folders))
      throw new TspriteError('OPTION', `folders must be a list, not ${quoted(folders)}.`)
    if (typeof dts !== 'string' && typeof dts !== 'boolean') {
      throw new TspriteError('OPTION', `dts must be a path or false, not ${quoted(dts)}.`)
    }
    const within = <T>(part: string, read: () => T): T => inFile(`tsprite config, ${part}`, read)
    const defaults = within('defaults', () => readOptions(given.defaults))
    const config: Config = {
      defaults,
      presets: new Map(
        Object.entries(expectObject('presets', presets)).map(([name, preset]) => [
          name,
          within(`preset ${quoted(name)}`, () => readOptions(preset)),
        ]),
      ),
      folders: folders.map((folder: FolderOptions, i) =>
        within(`folders[${i}]`, () => readFolder(folder, defaults)),
      ),
      dts: typeof dts === 'string' ? withSlashes(dts) : dts,
    }
    checkTargets(config.folders)
    return config
  })
}

function checkTargets(folders: Folder[]): void {
  const targets = folders.map((folder) => posix.join(folder.to, '.').toLowerCase())
  const repeated = folders.find((_, i) => targets.indexOf(targets[i]) < i)
  if (repeated)
    throw new TspriteError('OPTION', `two folders go to ${quoted(repeated.to)}. Give each its own "to".`)
}
