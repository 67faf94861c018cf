import { declare, messageOf } from '../../src/core.js'
import type { Project } from './project.js'

/** Only adds: a dev server or an SSR build sees just some of a project's imports. */
export class Declarations {
  private readonly project: Project
  private readonly target: string | boolean
  private readonly specifiers = new Set<string>()
  private saving = Promise.resolve()

  constructor(project: Project, target: string | boolean) {
    this.project = project
    this.target = target
  }

  /** Resolves once an import with each of `specifiers` type-checks. */
  add(...specifiers: string[]): Promise<void> {
    const { project, target } = this
    const fresh = specifiers.filter((specifier) => !this.specifiers.has(specifier))
    if (target === false || fresh.length === 0) return this.saving
    for (const specifier of fresh) this.specifiers.add(specifier)
    // Missing types are no reason to fail a build, as on a read-only checkout.
    const save = async (): Promise<void> => {
      await declare(
        project.root,
        target === true ? undefined : target,
        [...this.specifiers].map((specifier) => ({ specifier })),
        'add',
      )
    }
    this.saving = this.saving.then(save).catch((error) => project.log.warn(messageOf(error)))
    return this.saving
  }
}
