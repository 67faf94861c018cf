import { messageOf } from '../../src/compiler/errors.js'
import { declare, type Typed } from '../../src/compiler/output/declarations.js'
import type { Project } from './project.js'

/** The types that a build writes. It only adds, since a dev server or an SSR build sees just some of the imports. */
export class Declarations {
  readonly #project: Project
  readonly #target: string | boolean
  readonly #imports = new Map<string, Typed>()
  #saving = Promise.resolve()

  constructor(project: Project, target: string | boolean) {
    this.#project = project
    this.#target = target
  }

  /** Resolves once each of these imports type-checks. */
  add(...imports: Typed[]): Promise<void> {
    const target = this.#target
    const fresh = imports.filter(({ specifier }) => !this.#imports.has(specifier))
    if (target === false || fresh.length === 0) return this.#saving
    for (const each of fresh) this.#imports.set(each.specifier, each)
    // Missing types are no reason to fail a build, as on a read-only checkout.
    const save = async (): Promise<void> => {
      await declare(
        this.#project.root,
        target === true ? undefined : target,
        [...this.#imports.values()],
        'add',
      )
    }
    this.#saving = this.#saving.then(save).catch((error) => this.#project.log.warn(messageOf(error)))
    return this.#saving
  }
}
