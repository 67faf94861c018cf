// A layer's tiles on one grid, for a script to look up. In a world, that grid is fine enough for those of all rooms.
import { type Axis, contentAt, type Level, type Plane, regionsOf } from '../../../shared/art/level.js'
import type { Rect } from '../../../shared/shapes.js'

/** Where a grid starts in the level's pixels, the size of its squares, and their number. */
type Lines = [start: number, size: number, count: number]

/** One layer. */
export interface TileGrid {
  name: string
  across: Lines
  down: Lines
  highestId: number
  /** Goes through the squares that have a tile, which are numbered row by row. */
  eachTile: (take: (square: number, id: number) => void) => void
}

/** A plane, and its room. */
interface Piece {
  plane: Plane
  room: Rect
}

/** It is not negative. */
export const greatestDivisor = (a: number, b: number): number =>
  b === 0 ? Math.abs(a) : greatestDivisor(b, a % b)

/** The coarsest lines that have those of every piece among them. */
function linesFor(all: Lines[]): Lines {
  const used = all.filter(([, , count]) => count > 0)
  if (used.length === 0) return [0, 1, 0]
  const start = used.reduce((least, [own]) => Math.min(least, own), Infinity)
  const end = used.reduce((most, [own, size, count]) => Math.max(most, own + size * count), -Infinity)
  const size = used.flatMap(([own, ownSize]) => [own - start, ownSize]).reduce(greatestDivisor)
  return [start, size, (end - start) / size]
}

function gridOf(name: string, pieces: Piece[], { compiled }: Level): TileGrid {
  const moved = ([start, size, count]: Axis, by: number): Lines => [start + by, size, count]
  const ownLines = ({ plane, room }: Piece): Lines[] => [
    moved(plane.across, room.x),
    moved(plane.down, room.y),
  ]
  const withTiles = pieces.filter(({ plane }) => plane.contents.some(([tile]) => tile >= 0))
  const [across, down] = [0, 1].map((axis) => linesFor(withTiles.map((piece) => ownLines(piece)[axis])))
  /** Each of the grid's strips that lies in a piece, with the piece's own number for it. In a world, a piece ends with its room. */
  const stripsIn = (
    [start, size]: Lines,
    [ownStart, ownSize, ownCount]: Lines,
    from: number,
    length: number,
  ): number[][] =>
    Array.from({ length: (ownCount * ownSize) / size }, (_, i) => ownStart + i * size)
      .filter((edge) => !compiled.regions || (edge + size > from && edge < from + length))
      .map((edge) => [(edge - start) / size, Math.floor((edge - ownStart) / ownSize)])

  const [, , columnCount] = across
  const eachTile: TileGrid['eachTile'] = (take) => {
    for (const piece of withTiles) {
      const { plane, room } = piece
      const [ownAcross, ownDown] = ownLines(piece)
      const columns = stripsIn(across, ownAcross, room.x, room.width)
      for (const [row, ownRow] of stripsIn(down, ownDown, room.y, room.height)) {
        for (const [column, ownColumn] of columns) {
          const [tile] = contentAt(plane, ownColumn, ownRow)
          if (tile >= 0) take(row * columnCount + column, compiled.tiles[tile].id)
        }
      }
    }
  }
  const ids = withTiles.flatMap(({ plane }) => plane.contents.map(([tile]) => compiled.tiles[tile]?.id ?? 0))
  return { name, across, down, highestId: ids.reduce((most, id) => Math.max(most, id), 0), eachTile }
}

/** `nameOf` gives a layer's name as a script has it. Of a room's layers with one name, the one in front counts. */
export function tileGrids(level: Level, nameOf: (name: string) => string): TileGrid[] {
  // cmd.exe ignores letter case.
  const layers = new Map<string, { name: string; pieces: Piece[] }>()
  for (const [x, y, width, height, firstPlane, endPlane] of regionsOf(level)) {
    const planes = level.compiled.planes.slice(firstPlane, endPlane)
    for (const [key, plane] of new Map(planes.map((each) => [nameOf(each.names[0]).toLowerCase(), each]))) {
      if (!layers.has(key)) layers.set(key, { name: nameOf(plane.names[0]), pieces: [] })
      layers.get(key)?.pieces.push({ plane, room: { x, y, width, height } })
    }
  }
  return [...layers.values()].map(({ name, pieces }) => gridOf(name, pieces, level))
}
