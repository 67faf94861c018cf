// One level of a Batch scene: a script for the whole, one for each screen, and one for each layer of tiles.
import type { Size } from '../../../shared/shapes.js'
import type { ImageSource } from '../../frames/source.js'
import type { TileMap } from '../../maps/map.js'
import type { Settings } from '../../options/settings.js'
import { cellSizeOf } from '../../sprite/cells.js'
import { type Background, readBackground } from '../../sprite/screens.js'
import { workerCount } from '../../workers/pool.js'
import { bareScript, needsUtf8, setLines } from '../cmd.js'
import { split } from '../parts.js'
import { type Fact, objectFacts, tileFacts } from './facts.js'
import { RETURN, spelled } from './notation.js'
import { CODE_PAGE } from './script.js'

/** A level's files, each by what follows the level's name in its own. */
export interface LevelFiles {
  files: [ending: string, content: string][]
  warnings: string[]
}

/** What is set when a map is opened, and by each layer's name what is set when a game asks about it. */
interface MapFacts {
  facts: Fact[]
  layers: Map<string, Fact[]>
}

const NO_MAP: MapFacts = { facts: [], layers: new Map() }
const TO_FORGET = '@if "%~1"=="/forget" goto :forget'

const layerEnding = (index: number): string => `.layer.${index}.bat`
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
  const { facts, layers } = 'map' in source ? await mapFacts(source.map, settings, geometry) : NO_MAP
  const sizes: Fact[] = [
    ['scene.width', size.width],
    ['scene.height', size.height],
  ]
  const partNames = Array.from({ length: mostParts }, (_, i) => partName(i))
  // Each screen sets every part, so that none is left over from the screen before. They are numbered from the last.
  const screenScript = (own: string[]): string =>
    bareScript([
      ...partNames.flatMap((name, i) => setLines(name, own.at(-1 - i) ?? '')),
      ...setLines(spelled('$parts'), own.length),
      ...setLines(spelled('$lastLength'), Buffer.byteLength(own.at(-1) ?? '')),
    ])
  const isUtf8 = [...parts.flat(), ...layers.keys()].some(needsUtf8)
  return {
    files: [
      ['.bat', levelScript([...sizes, ...facts], partNames, [...layers.keys()], isUtf8)],
      ...[...layers.values()].map((own, i): [string, string] => [layerEnding(i), layerScript(own)]),
      ...places.map(([column, row], i): [string, string] => [
        `.${column}.${row}.bat`,
        screenScript(parts[i]),
      ]),
    ],
    warnings: [...background.warnings],
  }
}

async function mapFacts(
  map: TileMap,
  settings: Settings,
  geometry: Background['geometry'],
): Promise<MapFacts> {
  const { compileLevel } = await import('../../maps/level.js')
  const { level } = await compileLevel(map, { layers: settings.layers })
  const projection = { geometry, cell: cellSizeOf(settings), flip: settings.flip }
  return { facts: objectFacts(level, projection), layers: tileFacts(level, projection) }
}

const setting = (facts: Fact[]): string[] => facts.flatMap((fact) => setLines(...fact))
const forgetting = (names: string[]): string[] => names.flatMap((name) => setLines(name, ''))
const namesOf = (facts: Fact[]): string[] => facts.map(([name]) => name)

/** Sets a layer's tiles, or with /forget takes them away. */
const layerScript = (facts: Fact[]): string =>
  bareScript([TO_FORGET, ...setting(facts), RETURN, ':forget', ...forgetting(namesOf(facts)), RETURN])

/**
 * Sets a level's facts, with /layer those of one layer, or with /forget takes all away.
 * Screens and layers are read later, so the code page stays.
 */
function levelScript(facts: Fact[], partNames: string[], layerNames: string[], isUtf8Later: boolean): string {
  const sets = setting(facts)
  const forLayers = (line: (name: string, call: string) => string): string[] =>
    layerNames.map((name, i) => spelled(line(name, `call "%$level%${layerEnding(i)}"`)))
  return bareScript([
    TO_FORGET,
    '@if "%~1"=="/layer" goto :layer',
    ...(isUtf8Later || sets.some(needsUtf8) ? CODE_PAGE.enter : []),
    ...sets,
    RETURN,
    ':layer',
    ...forLayers((name, call) => `@if /i "%~2"=="${name}" ${call}`),
    RETURN,
    ':forget',
    ...forLayers((name, call) => `@if defined $layer.${name}.mask ${call} /forget`),
    ...forgetting([...namesOf(facts), ...partNames]),
    RETURN,
  ])
}
