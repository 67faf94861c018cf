// A map as one more kind of image: what its editor would export.
import type { Level } from '../../shared/art/level.js'
import { Canvas } from '../../shared/art/canvas.js'
import { alphaOf } from '../../shared/art/pixel.js'
import { drawLevel } from '../../shared/art/draw-level.js'
import type { Rect } from '../../shared/shapes.js'
import type { Image } from '../image/image.js'
import { setColor } from '../image/picture.js'
import { compileLevel } from './level.js'
import type { MapLayer, TileMap } from './map.js'

/** Only the parts that are asked for are ever composed, so a map may be far larger than an image. */
export async function openMap(map: TileMap, layers: readonly string[] | undefined): Promise<Image> {
  // An export has no camera, and so no parallax.
  const still = (layer: MapLayer): MapLayer => ({ ...layer, parallax: { x: 1, y: 1 } })
  const rooms = map.rooms.map((room) => ({ ...room, layers: room.layers.map(still) }))
  const { level, warnings } = await compileLevel({ ...map, rooms }, { layers })
  return {
    ...level.pixels,
    count: 1,
    hasLayers: true,
    warnings,
    read: (cuts) => cuts.map((cut) => pixelsOf(level, cut)),
  }
}

function pixelsOf(level: Level, { x, y, width, height }: Rect): Uint8Array {
  const canvas = new Canvas(width, height)
  drawLevel(canvas, level, -x, -y, { time: 0 })
  // Each pixel becomes four bytes in its own place.
  const data = new Uint8Array(canvas.pixels.buffer)
  canvas.pixels.forEach((pixel, i) => setColor(data, i, pixel, alphaOf(pixel)))
  return data
}
