import { dirname } from 'node:path'
import type { Log } from '../src/folder/report.js'

/** The part of a plugin context that Rollup, Rolldown and Vite all have, so that shared code needs none of them. */
export interface Context {
  meta: { watchMode: boolean }
  resolve(source: string, importer?: string, options?: { skipSelf?: boolean }): Promise<{ id: string } | null>
  addWatchFile(file: string): void
  warn(message: string): void
  emitFile(file: { type: 'asset'; name?: string; fileName?: string; source: string }): string
  getFileName(reference: string): string
  getModuleIds(): Iterable<string>
  getModuleInfo(id: string): { meta: Record<string, unknown> } | null
}

/** What the bundler tells the plugin about the project. Vite fills it in once its config is resolved. */
export interface Project {
  root: string
  cacheFolder: string | undefined
  log: Log
}

export const outputFolderOf = ({ dir, file = '.' }: { dir?: string; file?: string }): string =>
  dir ?? dirname(file)
