// What `js` writes: the module that an import would give, and its types. Neither imports anything.
import type { ImageSource } from './frames/source.js'
import { compileForStage } from './import.js'
import type { Settings } from './options/settings.js'
import { type ModuleType, standaloneTypes } from './output/module-types.js'
import { exportsOf, GENERATED, type Importable, moduleText } from './output/module.js'
import { moduleSprite } from './output/strings.js'
import { compile, type Drawing, type Pace } from './sprite/compile.js'
import { notesOn } from './sprite/warnings.js'

/** The texts of a `.js` and its `.d.ts`. */
export interface Standalone {
  code: string
  types: string
  warnings: string[]
  /** Art and levels have none. */
  drawing?: Drawing
}

function typeOf(compiled: Importable): ModuleType {
  if ('level' in compiled)
    return {
      kind: 'level',
      names: [...new Set(compiled.level.compiled.planes.flatMap(({ names }) => names))],
    }
  if ('art' in compiled) return { kind: 'art', names: Object.keys(compiled.art.tags) }
  return { kind: compiled.sprite.metrics ? 'font' : 'sprite', names: Object.keys(compiled.sprite.tags) }
}

const textsOf = (compiled: Importable): Pick<Standalone, 'code' | 'types'> => ({
  code: GENERATED + moduleText(exportsOf(compiled)),
  types: GENERATED + standaloneTypes(typeOf(compiled)),
})

/** A map becomes a level. Anything else becomes strings, or art if `as` is `stage`. */
export async function compileStandalone(
  source: ImageSource,
  settings: Settings,
  file: string | undefined,
  pace?: Pace,
): Promise<Standalone> {
  if (settings.as === 'stage' || 'map' in source) {
    const compiled = await compileForStage(source, settings, file, pace)
    return { ...textsOf(compiled), warnings: compiled.warnings }
  }
  const drawing = await compile(source, settings, pace)
  const sprite = await moduleSprite(drawing)
  return { ...textsOf({ sprite }), warnings: notesOn(drawing), drawing }
}
