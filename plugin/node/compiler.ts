// Compiles the sprites that a Node program imports. It runs on a thread of its own, so its options come from a file.
import { mkdtempSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { messageOf, TspriteError } from '../../src/compiler/errors.js'
import { type Compiled, IS_WATCHING } from './compiled.js'
import { importConfigFile } from '../core/config-file.js'
import { readConfig } from '../core/config.js'
import { Imports } from '../core/imports.js'
import { writeLoose } from '../core/location.js'
import { plainProject } from '../core/project.js'
import { IS_DEV } from '../dev/file-list.js'
import { liveText, withName } from '../dev/live-module.js'

// This thread's console is passed on by the main one, which may be waiting for it.
const project = plainProject(undefined, (line) => writeSync(2, `${line}\n`))
let assetFolder = project.cacheFolder && dirname(project.cacheFolder)
let imports: Promise<Imports> | undefined

async function openImports(): Promise<Imports> {
  const config = readConfig((await importConfigFile(project.root))?.options ?? {})
  // Running a program writes no types, unless that is asked for by a path.
  const dts = typeof config.dts === 'string' && config.dts
  const opened = new Imports({ ...config, dts, isFromFile: true }, project)
  await opened.declarations.refresh(true)
  return opened
}

/** Never rejects: what went wrong is in the result. */
export async function compileModule(
  id: string,
  moduleText = IS_DEV ? liveText : undefined,
): Promise<Compiled> {
  const result: Compiled = { code: '', files: [], warnings: [], since: Date.now() }
  try {
    const opened = await (imports ??= openImports())
    const module = await opened.load(id, {
      isWatching: IS_WATCHING || IS_DEV,
      moduleText: moduleText && ((exports) => moduleText(withName(exports, id))),
      watch: (file) => result.files.push(file),
      // Node cannot import a folder to watch it, but the client of `tsprite dev` can look at one.
      watchFolder: ({ folder }) => IS_DEV && result.files.push(folder),
      warn: (message) => result.warnings.push(message),
      deliver: (asset) => writeLoose((assetFolder ??= mkdtempSync(join(tmpdir(), 'tsprite-'))), id, asset),
    })
    return { ...result, code: module?.code ?? '' }
  } catch (error) {
    const code = error instanceof TspriteError ? error.code : 'OPTION'
    return { ...result, failure: { code, message: messageOf(error) } }
  }
}
