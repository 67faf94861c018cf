// A map as one more kind of image: what its editor would export.
import { blue, green, red } from '../color/color.js'
import type { Level } from '../runtime/level.js'
import { composeLevel } from '../runtime/stage/compose-level.js'
import type { Rect } from '../shapes.js'
import type { Image } from '../image/image.js'
import { setPixel } from '../image/picture.js'
import { compileLevel } from './level.js'
import type { TileMap } from './map.js'

/** Only the parts that are asked for are ever composed, so a map may be far larger than an image. */
export async function openMap(map: TileMap, layers: readonly string[] | undefined): Promise<Image> {
  // An export has no camera, and so no parallax.
  const still = map.layers.map((layer) => ({ ...layer, parallax: { x: 1, y: 1 } }))
  const { level, warnings } = await compileLevel({ ...map, layers: still }, { layers })
  return {
    ...level.pixels,
    count: 1,
    hasLayers: true,
    warnings,
    read: (cuts) => cuts.map((cut) => pixelsOf(level, cut)),
  }
}

function pixelsOf(level: Level, { x, y, width, height }: Rect): Uint8Array {
  const colors = new Int32Array(width * height)
  const planes = level.compiled.planes.filter(({ isVisible }) => isVisible)
  composeLevel({ width, height, colors }, level, planes, -x, -y, 0)
  // Each colour becomes four bytes in its own place.
  const data = new Uint8Array(colors.buffer)
  colors.forEach((color, i) => setPixel(data, i, red(color), green(color), blue(color), color >>> 24))
  return data
}
