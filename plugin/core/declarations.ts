// TypeScript allows one `*` in a module pattern, so `tsprite/client` can type only the imports that end with
// the marker. Every other query gets a pattern of its own in a generated file.
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { literal, messageOf, shownPath, writeAtomic } from '../../src/core.js'
import type { Project } from './project.js'

const FILE_NAME = 'tsprite-env.d.ts'
const HEADING =
  '// Made by tsprite: the types of its imports. Commit it. Delete it to drop the queries no longer used.\n'

const declaration = (pattern: string): string => `
declare module ${pattern} {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number }>
  export const pivot: { x: number; y: number }
}
`

export class Declarations {
  private readonly project: Project
  private readonly target: string | boolean
  private readonly patterns = new Set<string>()
  private saving = Promise.resolve()

  constructor(project: Project, target: string | boolean) {
    this.project = project
    this.target = target
  }

  /** Resolves once an import with `query` type-checks. */
  add(query: string): Promise<void> {
    const pattern = literal(query.includes('*') ? query.slice(query.lastIndexOf('*')) : `*?${query}`)
    if (this.target === false || /(^|&)tsprite$/.test(query) || this.patterns.has(pattern)) return this.saving
    this.patterns.add(pattern)
    // Missing types are no reason to fail a build, as on a read-only checkout.
    return (this.saving = this.saving
      .then(() => this.save())
      .catch((error) => this.project.log.warn(messageOf(error))))
  }

  /** Only adds: a dev server or an SSR build sees just some of a project's imports. */
  private async save(): Promise<void> {
    const { root, log } = this.project
    const places = [join(root, FILE_NAME), join(root, 'src', FILE_NAME)]
    const usual = places.find((place) => existsSync(place)) ?? places[Number(existsSync(join(root, 'src')))]
    const path = typeof this.target === 'string' ? resolve(root, this.target) : usual
    const old = existsSync(path) ? readFileSync(path, 'utf8') : HEADING
    if (!old.startsWith('// Made by tsprite')) {
      return log.warn(
        `${shownPath(root, path)}: tsprite did not write it, so it is left alone. Set dts to another path.`,
      )
    }
    // A formatter may have changed the quotes.
    const known = [...old.matchAll(/^declare module (?:(".*")|'(.*)') \{/gm)].map(
      ([, double, single]) => double ?? `"${single}"`,
    )
    if ([...this.patterns].every((pattern) => known.includes(pattern))) return
    const patterns = [...new Set([...known, ...this.patterns])].sort()
    await writeAtomic(path, HEADING + patterns.map(declaration).join(''), shownPath(root, path))
  }
}
