import { dirname } from 'node:path'

/** The part of a plugin context that Rollup, Rolldown and Vite all have, so that shared code needs none of them. */
export interface Context {
  meta: { watchMode: boolean }
  resolve(
    source: string,
    importer?: string,
    options?: { skipSelf?: boolean },
  ): Promise<{ id: string; external?: unknown } | null>
  addWatchFile(file: string): void
  warn(message: string): void
  emitFile(file: { type: 'asset'; name?: string; fileName?: string; source: string }): string
  getFileName(reference: string): string
  getModuleIds(): Iterable<string>
  getModuleInfo(id: string): { meta: Record<string, unknown> } | null
}

/** The part of a bundler's output options that says where it writes. */
export interface OutputOptions {
  dir?: string
  file?: string
}

/** The folder that a bundler writes to. */
export const outputFolderOf = ({ dir, file = '.' }: OutputOptions): string => dir ?? dirname(file)
