// Reads and writes `tsprite-env.d.ts`. What it holds follows from the sources, whoever writes it.
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { messageOf, TspriteError } from '../../src/compiler/errors.js'
import { type FoundImport, importsIn } from '../../src/compiler/files/imports.js'
import { labelFor, relativePath } from '../../src/compiler/files/paths.js'
import { writeAtomic } from '../../src/compiler/files/write.js'
import type { ProjectOptions } from '../../src/compiler/options/presets.js'
import {
  type BuildNotes,
  declarationsText,
  isSameDeclarations,
  typedNamesIn,
  notesIn,
  OUR_MARK,
  type Typed,
} from '../../src/compiler/output/declarations.js'
import { inheritedAs, moduleKindOf, namesOf, type ParsedImport, parseImport } from './typing.js'

const FILE_NAME = 'tsprite-env.d.ts'

/** A mistyped query is reported elsewhere, and should leave no types behind. */
export function soundImports(found: FoundImport[]): ParsedImport[] {
  return found.flatMap((each) => {
    try {
      return [parseImport(each)]
    } catch {
      return []
    }
  })
}

/** What a build knows, and `tsprite types` does not. */
export interface BuildFacts {
  /** The plugin's own settings. */
  options: ProjectOptions
  /** The sources in which it has met imports. */
  importers: Iterable<string>
}

/** A project's file of types, as it is now. */
export class TypesFile {
  readonly path: string
  /** Its path as messages give it. */
  readonly label: string
  readonly #root: string
  readonly #text: string | undefined

  /** Without a `target`, it is in the usual place. */
  constructor(root: string, target: string | undefined) {
    const isInRoot = existsSync(join(root, FILE_NAME)) || !existsSync(join(root, 'src'))
    this.path = resolve(root, target ?? (isInRoot ? FILE_NAME : `src/${FILE_NAME}`))
    this.label = labelFor(root, this.path)
    this.#root = root
    this.#text = existsSync(this.path) ? readFileSync(this.path, 'utf8') : undefined
  }

  /** Whether it exists, and we wrote it. */
  get isOurs(): boolean {
    return this.#text?.startsWith(OUR_MARK) === true
  }

  /**
   * Brings it up to date with the imports that a search has `found`. `shared` is what tsprite.config.js says.
   * Names of tags and layers make some sound programs fail to compile, so a `build` only keeps up those that are there.
   */
  async write(
    found: FoundImport[],
    shared: ProjectOptions,
    warn: (message: string) => void,
    build?: BuildFacts,
  ): Promise<void> {
    const old = this.#text ?? ''
    if (this.#text !== undefined && !this.isOurs) {
      const problem = 'tsprite did not write it, so it is left alone. Choose another path for the types.'
      throw new TspriteError('FILE', problem, { file: this.label })
    }
    const noted = notesIn(old)
    const unfound = this.#unfound(found, [...noted.importers, ...(build?.importers ?? [])])
    const imports = soundImports([...found, ...unfound])
    const as = new Map(asNotes(imports, noted, shared, build?.options))
    const namedBefore = typedNamesIn(old)

    const typed: Typed[] = []
    for (const each of imports) {
      const { specifier, importer, preset } = each
      const kind = moduleKindOf(each, each.as ?? as.get(preset) ?? inheritedAs(preset, shared))
      let names = namedBefore(specifier)
      try {
        if (names || !build) names = await namesOf(each, kind, shared)
      } catch (error) {
        // A broken file keeps the names that it had.
        const what = `the ${kind === 'level' ? 'layers' : 'tags'} of ${specifier.split('?')[0]}`
        warn(`${labelFor(this.#root, importer)}: ${what} are not typed. ${messageOf(error)}`)
      }
      typed.push({ specifier, kind, names })
    }
    const importers = [...new Set(unfound.map(({ importer }) => relativePath(this.#root, importer)))].sort()
    const text = declarationsText(typed, { importers, as: [...as] })
    if (!isSameDeclarations(old, text)) await writeAtomic(this.path, text, this.label)
  }

  /** The imports of those of `importers` that the search has missed. */
  #unfound(found: FoundImport[], importers: string[]): FoundImport[] {
    const missed = new Set(importers.map((importer) => resolve(this.#root, importer)))
    // A bundler gives the path that links lead to.
    for (const { importer } of found)
      for (const path of [importer, realpathSync(importer)]) missed.delete(path)
    return [...missed].sort().flatMap(importsIn)
  }
}

/** The presets in use to which the plugin gives another `as` than tsprite.config.js does. */
function asNotes(
  imports: ParsedImport[],
  noted: BuildNotes,
  shared: ProjectOptions,
  own?: ProjectOptions,
): BuildNotes['as'] {
  const before = new Map(noted.as)
  const presets = new Set(imports.filter(({ as }) => as === undefined).map(({ preset }) => preset))
  return [...presets].sort().flatMap((preset): BuildNotes['as'] => {
    // Another build of the same project may have a preset that this one lacks.
    const as =
      own && (preset === '' || own.presets.has(preset)) ? inheritedAs(preset, own) : before.get(preset)
    return as === undefined || as === inheritedAs(preset, shared) ? [] : [[preset, as]]
  })
}
