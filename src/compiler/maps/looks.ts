// From a placed tile to the look that draws it.
import { type Look, type View, viewsOf } from '../../shared/art/level.js'
import type { Point, Rect, Size } from '../../shared/shapes.js'
import { Extent } from '../image/extent.js'
import { type Bitmap, copyPixel } from '../image/picture.js'
import type { Budget } from './budget.js'
import { type MapLayer, type MapTile, NUMBER_BITS, type Stamp, type TileSource } from './map.js'
import type { Pictures } from './pictures.js'
import { type Basis, boxOf, inverse, pointOf, stampBasis } from './placement.js'

/** A look's number, and the pixels that it covers. */
export interface PlacedLook extends Rect {
  look: number
}

/** Settles a pixel whose middle lies on the line between two others, whatever rounding errors say. */
const HAIR = 1e-6

/** The pixel of a scaled tile in which a position lies. On the line between two, Tiled takes the earlier. */
function pixelAt(position: number): number {
  const nearLine = 100 * HAIR
  return Math.abs(position) < nearLine ? 0 : Math.floor(position - nearLine)
}

/** Whether each step of a basis is one pixel along an axis, so that its picture can be used as it is. */
const isPixelForPixel = ({ across, down }: Basis): boolean =>
  [across, down].every(({ x, y }) => x * y === 0 && Math.abs(x + y) === 1)

/** A level's looks, as they are gathered. */
export class Looks {
  readonly all: Look[] = []
  readonly #numbers = new Map<string, number>()
  readonly #resampled = new WeakMap<Bitmap, Map<string, Bitmap>>()
  readonly #tiles: MapTile[]
  readonly #bitmaps: Map<TileSource | undefined, Bitmap>
  readonly #pictures: Pictures
  readonly #budget: Budget

  constructor(
    tiles: MapTile[],
    bitmaps: Map<TileSource | undefined, Bitmap>,
    pictures: Pictures,
    budget: Budget,
  ) {
    this.#tiles = tiles
    this.#bitmaps = bitmaps
    this.#pictures = pictures
    this.#budget = budget
  }

  /** The tile that a placed one shows. */
  tileOf(placed: number): MapTile {
    return this.#tiles[(placed & NUMBER_BITS) - 1]
  }

  /** A placed tile's own size, if it has pixels. */
  sizeOf(placed: number | undefined): Size | undefined {
    return placed ? this.#bitmaps.get(this.tileOf(placed).source) : undefined
  }

  /** What a stamp draws, if anything. */
  draw(stamp: Stamp, { tint, opacity }: MapLayer): PlacedLook | undefined {
    const tile = this.tileOf(stamp.tile)
    const own = this.sizeOf(stamp.tile)
    if (!own) return undefined
    const size = { width: stamp.width ?? own.width, height: stamp.height ?? own.height }
    const steps = tile.animation?.length ? tile.animation : [{ source: tile.source, milliseconds: 0 }]
    this.#budget.spend('overlaps', steps.length)
    const frames = steps.map(({ source, milliseconds }) => {
      const bitmap = this.#bitmaps.get(source) ?? NOTHING
      return { bitmap, milliseconds, basis: stampBasis(stamp, size, bitmap, tile) }
    })
    const rect = pixelsOf(frames.map(({ basis, bitmap }) => boxOf(basis, bitmap)))
    if (!(rect.width > 0 && rect.height > 0)) return undefined

    const shown = frames.map(({ bitmap, basis, milliseconds }) => {
      const back = inverse({
        ...basis,
        corner: { x: basis.corner.x - rect.x + HAIR, y: basis.corner.y - rect.y + HAIR },
      })
      const isAsItIs = isPixelForPixel(basis) && bitmap.width * bitmap.height === rect.width * rect.height
      const kept = this.#pictures.keep(isAsItIs ? bitmap : this.#resample(bitmap, back, rect))
      const indexOf = ({ x, y }: Point): number => Math.floor(y) * bitmap.width + Math.floor(x)
      const view: View = isAsItIs
        ? [
            milliseconds,
            kept.start + indexOf(pointOf(back, 0.5, 0.5)),
            indexOf(back.across),
            indexOf(back.down),
          ]
        : [milliseconds, kept.start, 1, rect.width]
      return { kept, view }
    })
    const palette = this.#pictures.paletteFor(
      shown.map(({ kept }) => kept),
      tint,
    )
    // In steps of 1/255, as Tiled has it.
    const share = Number((((255 * Math.floor(256 * opacity * (stamp.opacity ?? 1))) >> 8) / 255).toFixed(4))
    const loop = steps.reduce((sum, { milliseconds }) => sum + milliseconds, 0)
    return {
      ...rect,
      look: this.#numberOf([palette, share, rect.width, rect.height, loop, shown.map(({ view }) => view)]),
    }
  }

  #numberOf(look: Look): number {
    const key = look.join()
    if (!this.#numbers.has(key)) {
      this.#budget.spend('pieces', viewsOf(look).length)
      this.#numbers.set(key, this.all.push(look) - 1)
    }
    return this.#numbers.get(key) ?? 0
  }

  /** Each pixel takes the colour that lies under its middle. `back` leads from them to the bitmap's. */
  #resample(bitmap: Bitmap, back: Basis, { width, height }: Size): Bitmap {
    const known = this.#resampled.get(bitmap) ?? new Map<string, Bitmap>()
    this.#resampled.set(bitmap, known)
    const key =
      [back.corner, back.across, back.down].flatMap(({ x, y }) => [x.toFixed(7), y.toFixed(7)]).join() +
      ` ${width} ${height}`
    let result = known.get(key)
    if (result) return result

    this.#budget.spend('pixels', width * height)
    result = { width, height, data: new Uint8Array(4 * width * height) }
    for (let at = 0; at < width * height; at++) {
      const under = pointOf(back, (at % width) + 0.5, Math.floor(at / width) + 0.5)
      const [x, y] = [under.x, under.y].map(pixelAt)
      if (x >= 0 && y >= 0 && x < bitmap.width && y < bitmap.height)
        copyPixel(bitmap.data, y * bitmap.width + x, result.data, at)
    }
    known.set(key, result)
    return result
  }
}

/** Stands for a frame of an animation that has no pixels. */
const NOTHING: Bitmap = { width: 1, height: 1, data: new Uint8Array(4) }

/** The pixels whose middles lie within the rectangle round all of these. */
function pixelsOf(boxes: Rect[]): Rect {
  const extent = new Extent()
  for (const { x, y, width, height } of boxes) {
    const [left, top, right, bottom] = [x, y, x + width, y + height].map((edge) =>
      Math.round(edge + HAIR / 2),
    )
    extent.add(left, top, right - left, bottom - top)
  }
  return extent.rect ?? { x: 0, y: 0, width: 0, height: 0 }
}
