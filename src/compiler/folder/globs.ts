// The globs of a folder's rules.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, posix } from 'node:path'
import { TspriteError } from '../errors.js'
import { quoted, suggestion } from '../options/suggest.js'
import { typedPath } from '../options/texts.js'
import type Picomatch from 'picomatch'

const withoutFrameSize = (path: string): string => path.replace(/(?<=[^/])\.\d+x\d+(?=\.[^./]+$)/i, '')

/** A pattern for paths from the folder of images. Letter case is ignored, as on Windows. */
export class Glob {
  /** The setting that it stands in. */
  readonly setting: string
  readonly pattern: string
  readonly #test: (path: string) => boolean

  constructor(setting: string, given: unknown) {
    const pattern =
      typeof given === 'string'
        ? typedPath(given)
            .replace(/^\.\/|\/$/g, '')
            .normalize()
        : ''
    if (pattern === '')
      throw new TspriteError('OPTION', `${setting} needs a glob, such as "tiles/**", not ${quoted(given)}.`)
    // Most builds have no glob, and need not load this.
    const isMatch = (createRequire(import.meta.url)('picomatch') as typeof Picomatch)(pattern, {
      nocase: true,
    })
    this.setting = setting
    this.pattern = pattern
    // A file's own path always matches, even with brackets in it.
    this.#test = (path) => path.normalize() === pattern || isMatch(path.normalize())
  }

  /** `folder` is where `path` starts. */
  matches(path: string, folder: string): boolean {
    if (this.#test(path)) return true
    // "Not this name" would match every other spelling of that name.
    if (/^!|!\(/.test(this.pattern)) return false
    const plain = withoutFrameSize(path)
    if (plain !== path && this.#test(plain) && !existsSync(join(folder, plain))) return true
    // A folder's name stands for all that is in it, but "tiles/*" does not reach into subfolders.
    if (/[*?]/.test(posix.basename(this.pattern))) return false
    for (let parent = posix.dirname(path); parent !== '.'; parent = posix.dirname(parent))
      if (this.#test(parent)) return true
    return false
  }

  /** Whether it matches `path` and spells out its extension, as "fonts/*.fnt" does and "fonts/**" does not. */
  names(path: string, folder: string): boolean {
    return (
      this.pattern.toLowerCase().endsWith(posix.extname(path).toLowerCase()) && this.matches(path, folder)
    )
  }
}

/** A warning for each glob that matches none of `paths`, with the nearest of them. */
export function unmatchedWarnings(globs: Glob[], paths: string[], folder: string): string[] {
  const warnings = globs
    .filter((glob) => !paths.some((path) => glob.matches(path, folder)))
    .map(({ setting, pattern }) => {
      const name = posix.basename(pattern).toLowerCase()
      const moved = paths.find((path) => posix.basename(withoutFrameSize(path)).toLowerCase() === name)
      const nearest = moved ? `Did you mean "${moved}"?` : suggestion(pattern.replace(/\/\*+$/, ''), paths)
      return `${quoted(pattern)} in ${setting} matches nothing. ${nearest || 'Globs start at this folder.'}`
    })
  return [...new Set(warnings)]
}
