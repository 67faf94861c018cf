// Emits `as=txt` and `as=bat` files through the bundler, and tells the built program where they are.
import { join, posix } from 'node:path'
import { TspriteError } from '../../src/compiler/errors.js'
import { writeAtomic } from '../../src/compiler/files/write.js'
import type { Delivery } from '../../src/compiler/import.js'
import { literal } from '../../src/compiler/output/module.js'
import type { Asset } from '../../src/compiler/output/strings.js'
import { locationFromChunk } from '../core/location.js'
import type { Context } from './context.js'

interface Emitted {
  reference: string
  content: string
}

/** Stands in a module as a call, until the chunk's name and format are known. */
const PLACEHOLDER = /__TSPRITE_ASSET_([\da-f]+)__\(\)/g

/** The assets that have been handed to the bundler. It refuses two that want one name. */
export class Emitter {
  readonly #named = new Map<string, { content: string; id: string }>()

  startBuild(): void {
    this.#named.clear()
  }

  /** With `byVite`, the location is Vite's own URL for the file, which knows of `base` and works in workers. */
  emit(context: Context, id: string, { name, isNamed, content }: Asset, byVite: boolean): Delivery {
    if (isNamed) {
      const rival = this.#named.get(name.toLowerCase())
      if (rival && rival.id !== id && rival.content !== content) {
        throw new TspriteError(
          'OPTION',
          `it and ${rival.id} would both write ${name}. Give one of them another name.`,
        )
      }
      this.#named.set(name.toLowerCase(), { content, id })
    }
    const reference = context.emitFile({
      type: 'asset',
      source: content,
      ...(isNamed ? { fileName: name } : { name }),
    })
    const placeholder = `__TSPRITE_ASSET_${Buffer.from(reference).toString('hex')}__`
    return {
      location: byVite ? literal(`__VITE_ASSET__${reference}__`) : `/*#__PURE__*/ ${placeholder}()`,
      meta: { tsprite: { reference, content } satisfies Emitted },
    }
  }
}

/** Puts in the way from a chunk to each asset, now that both have names. */
export async function fillInLocations(
  context: Context,
  code: string,
  chunkName: string,
  format: string,
): Promise<{ code: string; map: string } | null> {
  const places = [...code.matchAll(PLACEHOLDER)]
  if (places.length === 0) return null
  const filled = new (await import('magic-string')).default(code)
  for (const { 0: call, 1: hex, index } of places) {
    const assetName = context.getFileName(Buffer.from(hex, 'hex').toString())
    const path = posix.relative(posix.join('/', chunkName, '..'), posix.join('/', assetName))
    filled.update(index, index + call.length, locationFromChunk(literal(path), format))
  }
  return { code: filled.toString(), map: filled.generateMap({ hires: 'boundary' }).toString() }
}

/**
 * Vite drops assets from an SSR build, taking it for a web server's other half. Ours are what the program
 * reads. Emitting them again would not do: Rolldown takes that for a clash.
 */
export async function writeDroppedAssets(
  context: Context,
  outputFolder: string,
  bundle: object,
): Promise<void> {
  const written = new Set(Object.keys(bundle))
  for (const id of context.getModuleIds()) {
    const emitted = context.getModuleInfo(id)?.meta.tsprite as Emitted | undefined
    if (!emitted) continue
    const fileName = context.getFileName(emitted.reference)
    if (!written.has(fileName)) await writeAtomic(join(outputFolder, fileName), emitted.content)
    written.add(fileName)
  }
}
