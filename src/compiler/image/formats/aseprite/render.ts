// Flattens each frame's visible layers as Aseprite's own export does.
import { TspriteError } from '../../../errors.js'
import { grouped, LIMITS } from '../../../limits.js'
import { checkPassed, type Cut } from '../../image.js'
import { copyPixel, setPixel } from '../../picture.js'
import { damaged, inflate, unsupported } from '../../reader.js'
import { blend, COLOR_MODES, scaled } from './blend.js'
import { type AsepriteFile, type Cel, type CelContent, FORMAT, type AsepriteLayer } from './parse.js'
import type { Item } from './stack.js'

/** A cel's size in pixels, and where each of them is in `bytes`: -1 for none. */
interface CelPixels {
  width: number
  height: number
  bytes: Buffer
  indexAt: (x: number, y: number) => number
}

/** The renderer of parts of one file's frames. */
export class Renderer {
  readonly #file: AsepriteFile
  /** Linked cels and tilesets are inflated once. */
  readonly #inflated = new Map<CelContent, Buffer>()
  #inflatedPixels = 0
  #passed = 0

  constructor(file: AsepriteFile) {
    this.#file = file
  }

  render(cut: Cut, items: Item[]): Uint8Array {
    const canvas = new Uint8Array(4 * cut.width * cut.height)
    for (const item of items) {
      this.#passed += cut.width * cut.height
      checkPassed(this.#passed)
      if ('cel' in item) {
        this.#drawCel(canvas, cut, item.layer, item.cel)
      } else {
        const flat = this.render(cut, item.items)
        for (let at = 0; at < flat.length; at += 4)
          if (flat[at + 3] > 0)
            blend(flat.subarray(at, at + 4), item.layer.opacity, this.#modeOf(item.layer), canvas, at / 4)
      }
    }
    return canvas
  }

  #modeOf({ blendMode }: AsepriteLayer): number {
    const isGrey = this.#file.pixelBytes === 2
    return isGrey && COLOR_MODES.includes(blendMode) ? 0 : blendMode
  }

  #drawCel(canvas: Uint8Array, cut: Cut, layer: AsepriteLayer, cel: Cel): void {
    const { pixelBytes, transparentIndex } = this.#file
    const { palette } = this.#file.frames[cut.frame]
    const source = this.#pixelsOf(cel.content, layer)
    const { bytes } = source
    const opacity = scaled(cel.opacity, layer.opacity)
    const mode = this.#modeOf(layer)
    const pixel = new Uint8Array(4)
    for (let y = Math.max(cut.y, cel.y); y < Math.min(cut.y + cut.height, cel.y + source.height); y++) {
      for (let x = Math.max(cut.x, cel.x); x < Math.min(cut.x + cut.width, cel.x + source.width); x++) {
        const at = source.indexAt(x - cel.x, y - cel.y)
        if (at < 0 || (pixelBytes === 1 && bytes[at] === transparentIndex && !layer.isBackground)) continue
        if (pixelBytes === 4) copyPixel(bytes, at, pixel, 0)
        else if (pixelBytes === 2)
          setPixel(pixel, 0, bytes[2 * at], bytes[2 * at], bytes[2 * at], bytes[2 * at + 1])
        else copyPixel(palette, bytes[at], pixel, 0)
        blend(pixel, opacity, mode, canvas, (y - cut.y) * cut.width + x - cut.x)
      }
    }
  }

  #pixelsOf(content: CelContent, layer: AsepriteLayer): CelPixels {
    const { width, height, tileMasks } = content
    const bytes = this.#unpacked(content)
    if (!tileMasks) return { width, height, bytes, indexAt: (x, y) => y * width + x }

    const tileset = this.#file.tilesets.get(layer.tileset ?? -1)
    if (!tileset) throw damaged(FORMAT, 'a tilemap has no tileset')
    const { tileWidth, tileHeight, content: tiles } = tileset
    if (!tiles) throw unsupported(FORMAT, 'a tileset kept in another file')
    const indexAt = (x: number, y: number): number => {
      const tile = bytes.readUInt32LE(4 * (Math.floor(y / tileHeight) * width + Math.floor(x / tileWidth)))
      const across = tile & tileMasks.flipX ? tileWidth - 1 - (x % tileWidth) : x % tileWidth
      const down = tile & tileMasks.flipY ? tileHeight - 1 - (y % tileHeight) : y % tileHeight
      const [column, row] = tile & tileMasks.flipDiagonal ? [down, across] : [across, down]
      const top = ((tile & tileMasks.id) >>> 0) * tileHeight
      return top < tiles.height && column < tileWidth && row < tileHeight
        ? (top + row) * tileWidth + column
        : -1
    }
    return { width: width * tileWidth, height: height * tileHeight, bytes: this.#unpacked(tiles), indexAt }
  }

  #unpacked(content: CelContent): Buffer {
    let bytes = this.#inflated.get(content)
    if (bytes) return bytes
    this.#inflatedPixels += content.width * content.height
    if (this.#inflatedPixels > LIMITS.sourcePixels) {
      throw new TspriteError(
        'MEMORY',
        `its layers are over the limit of ${grouped(LIMITS.sourcePixels)} source pixels. Flatten a copy.`,
      )
    }
    const size = content.width * content.height * (content.tileMasks ? 4 : this.#file.pixelBytes)
    bytes = content.isCompressed ? inflate(FORMAT, content.bytes, size) : content.bytes
    if (bytes.length < size) throw damaged(FORMAT, 'a cel holds fewer pixels than it says')
    this.#inflated.set(content, bytes)
    return bytes
  }
}
