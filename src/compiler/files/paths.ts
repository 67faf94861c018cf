import { isAbsolute, relative, sep } from 'node:path'

/** A path from a config may have been typed on Windows. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/')

/** With forward slashes. Both paths must be normalised. */
export function relativePath(from: string, to: string): string {
  return (to.startsWith(from + sep) ? to.slice(from.length + 1) : relative(from, to)).replaceAll(sep, '/')
}

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const way = relativePath(folder, path)
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way)
}

/** A path as messages give it: from the project's root where it lies inside that. */
export const labelFor = (root: string, path: string): string =>
  isInside(root, path) ? relativePath(root, path) || '.' : path
