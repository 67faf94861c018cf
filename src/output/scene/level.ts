// One level of a Batch scene: a script for the whole, and one for each screen.
import { TspriteError } from '../../errors.js'
import type { TileMap } from '../../maps/map.js'
import type { ImageSource } from '../../frames/source.js'
import type { Settings } from '../../options/table.js'
import type { Size } from '../../shapes.js'
import { cellSizeOf } from '../../sprite/cells.js'
import { type Background, readBackground } from '../../sprite/screens.js'
import { workerCount } from '../../workers/pool.js'
import { bareScript, needsUtf8, setLines } from '../cmd.js'
import { split } from '../parts.js'
import { beginPlain, LONGEST_COMMAND } from './commands.js'
import { type Fact, objectFacts, tileFacts } from './facts.js'
import { CODE_PAGE } from './script.js'

/** A level's files, each by what follows the level's name in its own. */
export interface LevelFiles {
  files: [ending: string, content: string][]
  warnings: string[]
}

const partName = (index: number): string => `scene._${index + 1}`

/** Compiles a map or a picture for a window of this many cells. */
export async function levelFiles(source: ImageSource, settings: Settings, window: Size): Promise<LevelFiles> {
  const background = await readBackground(source, settings, window)
  const { size, screens, geometry } = background
  const places = Array.from({ length: screens.width * screens.height }, (_, i) => [
    i % screens.width,
    Math.floor(i / screens.width),
  ])
  const parts: string[][] = []
  const waiting = places.entries()
  // Only a few at a time, so that the cells of a large level do not all lie in memory.
  const work = async (): Promise<void> => {
    for (const [i, [column, row]] of waiting)
      parts[i] = await split(background, partName(0), await background.drawScreen(column, row))
  }
  await Promise.all(Array.from({ length: 2 * workerCount() }, work))

  const mostParts = Math.max(...parts.map(({ length }) => length))
  const begin = beginPlain(window, mostParts)
  if (begin.length > LONGEST_COMMAND)
    throw new TspriteError(
      'MEMORY',
      `a screen of it takes ${mostParts} lines of a script, which is too many. Give it a threshold under "overrides".`,
    )

  const facts: Fact[] = [
    ['scene.width', size.width],
    ['scene.height', size.height],
    ...('map' in source ? await mapFacts(source.map, settings, geometry) : []),
  ]
  const hasUtf8Screens = parts.some((own) => own.some(needsUtf8))
  // Each screen sets every part, so that none is left over from the screen before.
  const screenScript = (own: string[]): string =>
    bareScript(Array.from({ length: mostParts }, (_, i) => setLines(partName(i), own[i] ?? '')).flat())
  return {
    files: [
      ['.bat', levelScript(facts, hasUtf8Screens)],
      ['.txt', `${begin}\r\n`],
      ...places.map(([column, row], i): [string, string] => [
        `.${column}.${row}.bat`,
        screenScript(parts[i]),
      ]),
    ],
    warnings: [...background.warnings],
  }
}

async function mapFacts(map: TileMap, settings: Settings, geometry: Background['geometry']): Promise<Fact[]> {
  const { compileLevel } = await import('../../maps/level.js')
  const { level } = await compileLevel(map, { layers: settings.layers })
  const projection = { geometry, cell: cellSizeOf(settings), flip: settings.flip }
  return objectFacts(level, projection).concat(tileFacts(level, projection))
}

/** Sets a level's facts, or with /forget takes them away. Its screens are read later, so the code page stays. */
function levelScript(facts: Fact[], hasUtf8Screens: boolean): string {
  const sets = facts.flatMap((fact) => setLines(...fact))
  const isUtf8 = hasUtf8Screens || sets.some(needsUtf8)
  return bareScript(
    ['@if "%~1"=="/forget" goto :forget'].concat(
      isUtf8 ? CODE_PAGE.enter : [],
      sets,
      ['@exit /b 0', ':forget'],
      facts.flatMap(([name]) => setLines(name, '')),
      '@exit /b 0',
    ),
  )
}
