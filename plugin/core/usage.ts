// Tells from an importer's text that it cannot use a sprite's deltas or eraser. Any doubt counts as a use.
import { readFileSync } from 'node:fs'

/** `import a from`, `import { b } from` and `import a, { b } from`, and `export { b } from`. */
const NAMED_IMPORT = /\b(?:import|export)\b\s*(?:[\w$]+\s*,?\s*)?(?:\{([\w$\s,]*)\})?\s*from\s*(['"])(.*?)\2/g
const LITERAL = /(['"`])([^'"`\n]*\btsprite\b[^'"`\n]*)\1/g

/** For each importer, the imports that take only frames. */
export class Usage {
  readonly #byImporter = new Map<string, Set<string>>()

  /** The files may have changed. */
  forget(): void {
    this.#byImporter.clear()
  }

  takesFramesOnly(source: string, importer: string): boolean {
    const sources = this.#byImporter.get(importer) ?? framesOnlyIn(importer)
    this.#byImporter.set(importer, sources)
    return sources.has(source)
  }
}

function framesOnlyIn(importer: string): Set<string> {
  try {
    const plain = new Set<string>()
    const rest = readFileSync(importer, 'utf8').replace(
      NAMED_IMPORT,
      (statement, names: string | undefined, _, source: string) => {
        if (/\b(deltas|erase)\b/.test(names ?? '')) return statement
        plain.add(source)
        return ''
      },
    )
    // A glob or a template may lead to any of them.
    for (const [, , source] of rest.matchAll(LITERAL))
      if (!plain.delete(source) && /[*$]|^\?|^tsprite$/.test(source)) plain.clear()
    return rest.includes('import.meta.glob') ? new Set() : plain
  } catch {
    // It is no file, but a module of another plugin's.
    return new Set()
  }
}
