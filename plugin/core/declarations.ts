// When a build writes the file of types.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { messageOf } from '../../src/compiler/errors.js'
import { type FoundImport, importsIn, scanImports } from '../../src/compiler/files/imports.js'
import { declarationsText, needsDeclaring } from '../../src/compiler/output/declarations.js'
import { sharedConfig } from './config-file.js'
import type { Config } from './config.js'
import type { Project } from './project.js'
import { soundImports, TypesFile } from './types-file.js'
import { inheritedAs, hasUnknownPreset, moduleKindOf } from './typing.js'

/** What a host has made from other sources, and which may be gone tomorrow. */
const TEMPORARY = /[/\\]node_modules[/\\]\.(vite|cache)/

const keyOf = ({ importer, specifier }: FoundImport): string => `${importer}\0${specifier}`

/** The types of one plugin's project. Missing types are no reason to fail a build, as on a read-only checkout. */
export class Declarations {
  readonly #project: Project
  readonly #config: Config
  /** The sources in which the host has met imports. */
  readonly #importers = new Set<string>()
  /** The imports that need no more thought. */
  #seen = new Set<string>()
  #saving = Promise.resolve()

  constructor(config: Config, project: Project) {
    this.#config = config
    this.#project = project
  }

  /**
   * At the start of a build. A file that is there is kept up, even if the last import has gone. A new one is made before
   * any import is met only where TypeScript may be about to look, or if it `isAsked` for.
   */
  refresh(isAsked = false): Promise<void> {
    return this.#inTurn(
      (file) =>
        file.isOurs || ((isAsked || this.#hasTsconfig) && this.#isNeededFor(scanImports(this.#project.root))),
    )
  }

  /** Whether the project has the file. */
  get isWritten(): boolean {
    return this.#file()?.isOurs === true
  }

  /** For a host that has seen a file change, and starts no new build for it. */
  async noteChange(path: string): Promise<void> {
    if (this.#importers.has(resolve(path))) await this.refresh()
  }

  /** Resolves once an import that the host has met type-checks. */
  meet(specifier: string, importerId: string): Promise<void> {
    const importer = resolve(importerId.split('?')[0])
    if (TEMPORARY.test(importer)) return this.#saving
    this.#importers.add(importer)
    if (this.#seen.has(keyOf({ specifier, importer }))) return this.#saving
    // What a glob or another plugin has made is in no source, and so needs no type.
    const fresh = importsIn(importer).filter((each) => !this.#seen.has(keyOf(each)))
    for (const each of fresh) this.#seen.add(keyOf(each))
    return fresh.length === 0 ? this.#saving : this.#inTurn((file) => file.isOurs || this.#isNeededFor(fresh))
  }

  /** Makes the file at once, with no types yet, for a plugin that lists the project's files as soon as it is made. */
  reserve(): string | undefined {
    try {
      const { root } = this.#project
      const file = this.#hasTsconfig ? this.#file() : undefined
      if (!file || existsSync(file.path) || !this.#isNeededFor(scanImports(root))) return undefined
      mkdirSync(dirname(file.path), { recursive: true })
      writeFileSync(file.path, declarationsText([], { importers: [], as: [] }))
      return file.label
    } catch {
      // The build tries again, and says what is wrong.
      return undefined
    }
  }

  get #hasTsconfig(): boolean {
    return existsSync(join(this.#project.root, 'tsconfig.json'))
  }

  #file(): TypesFile | undefined {
    const { dts } = this.#config
    return dts === false ? undefined : new TypesFile(this.#project.root, dts === true ? undefined : dts)
  }

  /** Where tsconfig.json does not ask for `tsprite/client`, any import needs the file, which does. */
  #isNeededFor(found: FoundImport[]): boolean {
    const tsconfig = join(this.#project.root, 'tsconfig.json')
    const lacksClient = this.#hasTsconfig && !readFileSync(tsconfig, 'utf8').includes('tsprite/client')
    return soundImports(found).some((each) => {
      const kind = moduleKindOf(each, each.as ?? inheritedAs(each.preset, this.#config))
      // A preset of tsprite.config.js might ask for art.
      const isUnsure = hasUnknownPreset(each, this.#config)
      return lacksClient || isUnsure || needsDeclaring({ specifier: each.specifier, kind })
    })
  }

  #inTurn(isDue: (file: TypesFile) => boolean): Promise<void> {
    const save = async (): Promise<void> => {
      const file = this.#file()
      if (!file || !isDue(file)) return
      const { root } = this.#project
      const found = scanImports(root)
      const importers = [...this.#importers]
      this.#seen = new Set([...found, ...importers.flatMap(importsIn)].map(keyOf))
      // The import itself fails if its file cannot be read.
      await file.write(found, await sharedConfig(root), () => undefined, { options: this.#config, importers })
    }
    this.#saving = this.#saving.then(save).catch((error) => this.#project.log.warn(messageOf(error)))
    return this.#saving
  }
}
