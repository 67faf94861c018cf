// The one way into the compiler for the plugins and the command line. `index.ts` is the public API; this is not exported.

// Options.
export { MAX_DISTANCE } from '../shared/color/distance.js'
export { MARKER, parseQuery, splitImport } from './options/query.js'
export { expectKeys, expectObject, findOption, readOptions, settle } from './options/resolve.js'
export { quoted, unknownName } from './options/suggest.js'
export { checkArtOptions, refuseArt } from './options/art.js'
export { checkLevelOptions } from './options/levels.js'
export { GROUPS } from './options/groups.js'
export { isFormat, OPTION_NAMES, type OptionLayer, OPTIONS, type Settings } from './options/table.js'
export type { Options } from './options/public.js'

// One image.
export { readSource, sourceInMemory } from './frames/source.js'
export { declare, needsDeclaring, type Typed } from './output/declarations.js'
export { type FoundImport, scanImports } from './files/imports.js'
export { cachedImport } from './output/cached-import.js'
export type { Asset, Converted } from './output/import.js'
export { exportsOf, literal, type ModuleExports, moduleText } from './output/module.js'
export { defaultName, namingOf, settleFor } from './output/naming.js'
export type { PromptTerminal } from './output/prompt.js'
export type { Drawing } from './sprite/compile.js'

// A folder.
export type { FolderBuilder } from './folder/builder.js'
export {
  type Folder,
  type FolderOptions,
  type PlacedFolder,
  placeFolder,
  readFolder,
} from './folder/config.js'
export { combinedError, type Log, logReport, progressLogger, type Report } from './folder/report.js'
export { isArtName } from './folder/scan.js'
export type { FolderWatcher, Polling } from './folder/watch.js'

/** Loads what builds and watches a folder. */
export const loadFolders = (): Promise<typeof import('./folder/index.js')> => import('./folder/index.js')

/** Loads the converter. */
export const loadPipeline = (): Promise<typeof import('./pipeline.js')> => import('./pipeline.js')

export { CMD_LINE_LIMIT, counted, grouped } from './limits.js'

// Files and errors.
export { about, type ErrorCode, fileError, messageOf, inFile, systemCode, TspriteError } from './errors.js'
export { Cache, digest } from './files/cache.js'
export { isInside, labelFor, withSlashes } from './files/paths.js'
export { inputPaths, InputReader, type Search, seriesSearch } from './files/inputs.js'
export { nextInSeries } from './files/numbered.js'
export { shippedUrl } from './files/shipped.js'
export { stampAt } from './files/stamps.js'
export { checkFileSize } from './files/read.js'
export { whileSaving } from './files/retry.js'
export { windowsFault } from './files/windows.js'
export { writeAtomic } from './files/write.js'
export { VERSION } from './version.js'
export { printable } from '../shared/printable.js'
