// A library that passes a sprite on has that import in its declarations too, where its users cannot resolve it. So
// the import is given types that stand alone: while the declarations are bundled, or once they are written.
import { mkdtempSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { type FoundImport, importsIn, withSpecifiers } from '../../src/compiler/files/imports.js'
import { manifestIn } from '../../src/compiler/files/packages.js'
import { walk } from '../../src/compiler/files/walk.js'
import { writeAtomic } from '../../src/compiler/files/write.js'
import { MARKER } from '../../src/compiler/options/query.js'
import { type ModuleType, standaloneTypes } from '../../src/compiler/output/module-types.js'
import type { Project } from '../core/project.js'

/** What mends a library whose host cannot type its sprites. */
export const USE_MODULES = 'Make a module of it with "tsprite hero.png --out hero.js", and import that.'
const DECLARATION = /\.d\.([cm]?)ts$/

/** What finds the kind of an import's module. */
type KindFinder = (found: FoundImport) => Promise<ModuleType['kind']>

/** `flavour` is the `c` or `m` of the ending, if it has one. Gives the file's path. */
async function writeTypes(folder: string, kind: ModuleType['kind'], flavour: string): Promise<string> {
  const path = join(folder, `tsprite-${kind}.d.${flavour}ts`)
  await writeAtomic(path, standaloneTypes({ kind }))
  return path
}

/** The part of a build that has to do with a library's declarations. */
export class LibraryTypes {
  readonly #project: Project
  readonly #kindOf: KindFinder
  /** The imports of this build, by their file's name and their query. A declaration may have another path to it. */
  readonly #met = new Map<string, FoundImport>()
  #pluginNames: string[] = []
  #startedAt = 0
  /** Where the types that are to be bundled are written. */
  #folder: string | undefined
  #isWriting = false

  constructor(project: Project, kindOf: KindFinder) {
    this.#project = project
    this.#kindOf = kindOf
  }

  startBuild(plugins: readonly { name: string }[]): void {
    this.#pluginNames = plugins.map(({ name }) => name)
    this.#startedAt = Date.now()
  }

  /** In a build that bundles declarations, the file that stands for an import. In any other, the import is only noted. */
  async resolve(specifier: string, importer: string): Promise<string | undefined> {
    if (!MARKER.test(specifier)) return undefined
    // rollup-plugin-dts makes a whole build one of types.
    if (!DECLARATION.test(importer) && !this.#pluginNames.includes('dts')) {
      this.#met.set(basename(specifier), { specifier, importer })
      return undefined
    }
    const kind = await this.#kindOf({ specifier, importer })
    // rollup-plugin-dts takes only what is on the disk.
    this.#folder ??= this.#project.cacheFolder ?? mkdtempSync(join(tmpdir(), 'tsprite-'))
    return writeTypes(this.#folder, kind, '')
  }

  get #hasDeclarations(): boolean {
    return this.#met.size > 0 && this.#pluginNames.some((name) => /dts|typescript/.test(name))
  }

  /** The bundle is about to be written, and other plugins may then write declarations. */
  expectWritten(): void {
    this.#isWriting = this.#hasDeclarations
  }

  /** At the end of a build, which one of those plugins may have stopped. */
  explainFailure(): void {
    if (!this.#isWriting) return
    this.#isWriting = false
    // API Extractor stops at `import * as` of what it cannot find.
    this.#project.log.warn(
      `if the declarations have failed on a sprite, their plugin cannot pass it on. ${USE_MODULES}`,
    )
  }

  /** Mends the declarations that are new in the output folder, or where package.json has them. */
  async mendWritten(outputFolder: string): Promise<void> {
    this.#isWriting = false
    if (!this.#hasDeclarations) return
    const { root } = this.#project
    const named = JSON.stringify(manifestIn(root)).match(/[^"]+\.d\.[cm]?ts(?=")/g) ?? []
    const files = new Set<string>()
    for (const folder of new Set([outputFolder, ...named.map((path) => resolve(root, path, '..'))])) {
      walk(folder, {
        isWanted: (entry) =>
          entry.isDirectory() ? !/^(\.|node_modules$)/.test(entry.name) : DECLARATION.test(entry.name),
        onFile: (file, { mtimeMs }) => {
          if (mtimeMs > this.#startedAt) files.add(file)
        },
        onError: () => undefined,
      })
    }
    for (const file of files) await this.#mend(file)
  }

  async #mend(file: string): Promise<void> {
    const flavour = DECLARATION.exec(file)?.[1] ?? ''
    const replacements = new Map<string, string>()
    for (const { specifier } of importsIn(file)) {
      const kind = await this.#kindOf(this.#met.get(basename(specifier)) ?? { specifier, importer: file })
      await writeTypes(dirname(file), kind, flavour)
      replacements.set(specifier, `./tsprite-${kind}.${flavour}js`)
    }
    if (replacements.size > 0)
      await writeAtomic(file, withSpecifiers(readFileSync(file, 'utf8'), replacements))
  }
}
