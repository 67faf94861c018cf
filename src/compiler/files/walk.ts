// Goes through a folder and those below it.
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { join } from 'node:path'

/** What a walk asks and tells. A `path` is from the top folder and has forward slashes, and a `file` is whole. */
export interface Visitor {
  /** Whether to look at a file, a folder or a link at all. */
  isWanted(entry: Dirent, path: string): boolean
  /** Whether to read a folder, the top one too. `real` is where its links lead. */
  enters?(folder: string, real: string): boolean
  onFile(file: string, stats: Stats, path: string): void
  /** The walk goes on unless this throws. */
  onError(file: string, error: unknown): void
}

/** It follows links, and has the same order on every machine. */
export function walk(top: string, visitor: Visitor): void {
  const visit = (file: string, path: string, ancestors: string[]): void => {
    try {
      const stats = statSync(file)
      if (stats.isFile()) visitor.onFile(file, stats, path)
      if (!stats.isDirectory()) return
      const real = realpathSync(file)
      // A link may lead back to a folder above it.
      if (ancestors.includes(real) || visitor.enters?.(file, real) === false) return
      const entries = readdirSync(file, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
      for (const entry of entries) {
        const inner = path === '' ? entry.name : `${path}/${entry.name}`
        if (visitor.isWanted(entry, inner)) visit(join(file, entry.name), inner, [...ancestors, real])
      }
    } catch (error) {
      visitor.onError(file, error)
    }
  }
  visit(top, '', [])
}
