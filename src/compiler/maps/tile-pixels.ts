// Decodes the pixels of a map's tiles, and nothing else of its images.
import { blue, green, red } from '../../shared/color/color.js'
import type { Rect, Size } from '../../shared/shapes.js'
import { withFileName } from '../errors.js'
import { applyKey } from '../image/colors.js'
import { openImage } from '../image/decode.js'
import type { Bitmap } from '../image/picture.js'
import { grouped } from '../limits.js'
import type { Budget } from './budget.js'
import { type MapImage, type MapTile, type SheetSquare, type TileSource, withoutEntityTiles } from './map.js'

type FromImage = Extract<TileSource, { image: MapImage }>

/** The pixels of each tile and of each frame of its animation. One that lies outside its image has none. */
export async function readTilePixels(
  tiles: MapTile[],
  budget: Budget,
  warnings: string[],
): Promise<Map<TileSource | undefined, Bitmap>> {
  const bitmaps = new Map<TileSource | undefined, Bitmap>()
  const byImage = new Map<MapImage, FromImage[]>()
  for (const { source: own, animation = [] } of tiles) {
    for (const source of [own, ...animation.map((frame) => frame.source)]) {
      if (source && 'color' in source) {
        budget.spend('pixels', source.width * source.height)
        const pixel = Uint8Array.of(red(source.color), green(source.color), blue(source.color), 255)
        bitmaps.set(source, {
          width: source.width,
          height: source.height,
          data: Buffer.alloc(4 * source.width * source.height, pixel),
        })
      } else if (source) {
        if (!byImage.has(source.image)) byImage.set(source.image, [])
        byImage.get(source.image)?.push(source)
      }
    }
  }
  for (const [image, sources] of byImage) {
    try {
      const parts = await readParts(image, sources, budget)
      parts.forEach((part, i) => part && bitmaps.set(sources[i], part))
      const lost = parts.filter((part) => !part).length
      if (lost > 0)
        warnings.push(
          `${image.name} is too small for ${grouped(lost)} of the tiles that are used, so they are left out. Check the tileset.`,
        )
    } catch (error) {
      if (!image.isOptional) throw withFileName(image.name, error)
      warnings.push(withoutEntityTiles(withFileName(image.name, error)))
    }
  }
  return bitmaps
}

async function readParts(
  { bytes, key }: MapImage,
  sources: FromImage[],
  budget: Budget,
): Promise<(Bitmap | undefined)[]> {
  const image = await openImage(bytes)
  const rects = sources.map(({ part }) => rectOf(part, image))
  const nameOf = (rect: Rect | undefined): string => Object.values(rect ?? {}).join()
  const distinct = [...new Map(rects.flatMap((rect) => (rect ? [[nameOf(rect), rect]] : []))).values()]
  for (const { width, height } of distinct) budget.spend('pixels', width * height)

  const pixels = distinct.length > 0 ? await image.read(distinct.map((rect) => ({ ...rect, frame: 0 }))) : []
  const parts = new Map(
    distinct.map((rect, i) => [nameOf(rect), { width: rect.width, height: rect.height, data: pixels[i] }]),
  )
  if (key !== undefined) applyKey([...parts.values()], key, 0)
  return rects.map((rect) => parts.get(nameOf(rect)))
}

/** Where a part lies, cut off at the image's edge. */
function rectOf(part: FromImage['part'], image: Size): Rect | undefined {
  if (part && 'index' in part) return squareOf(part, image)
  const { x, y, ...size } = part ?? { x: 0, y: 0, width: image.width, height: image.height }
  const width = Math.min(size.width, image.width - x)
  const height = Math.min(size.height, image.height - y)
  return width > 0 && height > 0 ? { x, y, width, height } : undefined
}

/** Tiled counts the columns anew from the image, whatever the file says of them. */
function squareOf({ index, width, height, margin, spacing }: SheetSquare, image: Size): Rect | undefined {
  const columns = Math.floor((image.width - margin + spacing) / (width + spacing))
  const x = margin + (index % columns) * (width + spacing)
  const y = margin + Math.floor(index / columns) * (height + spacing)
  return columns > 0 && y + height <= image.height ? { x, y, width, height } : undefined
}
