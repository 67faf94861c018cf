// Flattens each frame's visible layers as Aseprite's own export does.
import { TspriteError } from '../../../errors.js'
import { grouped, LIMITS } from '../../../limits.js'
import { shown } from '../../../options/suggest.js'
import { copyPixel, setPixel } from '../../picture.js'
import { damaged, inflate, unsupported } from '../../reader.js'
import { type AsepriteFile, type Cel, type CelContent, FORMAT, type Frame, type Layer } from './parse.js'

// prettier-ignore
const BLEND_MODES = [
  'Normal', 'Multiply', 'Screen', 'Overlay', 'Darken', 'Lighten', 'Color Dodge', 'Color Burn', 'Hard Light',
  'Soft Light', 'Difference', 'Exclusion', 'Hue', 'Saturation', 'Color', 'Luminosity', 'Addition', 'Subtract', 'Divide',
]
/** Each translucent group needs a canvas of its own while those inside it are drawn. */
const DEEPEST_GROUP = 16

/** A cel's size in pixels, and where each of them is in `bytes`: -1 for none. */
interface CelPixels {
  width: number
  height: number
  bytes: Buffer
  indexAt: (x: number, y: number) => number
}

/** A cel, and the translucent groups around it from the outermost in. */
interface Drawn {
  layer: Layer
  cel: Cel
  groups: Layer[]
}

export function renderFrames(file: AsepriteFile): Uint8Array[] {
  const renderer = new Renderer(file)
  return file.frames.map((frame) => renderer.render(frame, drawnCels(file, frame), 0))
}

function drawnCels({ layers }: AsepriteFile, { cels }: Frame): Drawn[] {
  const backToFront = [...cels].sort(([i, a], [j, b]) => i + a.zIndex - (j + b.zIndex) || a.zIndex - b.zIndex)
  return backToFront.flatMap(([index, cel]) => {
    const layer = layers.at(index)
    if (!layer) throw damaged(FORMAT, 'a cel is on no layer')
    if (!layer.isVisible) return []
    const groups: Layer[] = []
    for (let each: Layer | undefined = layer; each; each = each.parent) {
      if (each.blendMode !== 0) {
        const feature = `the blend mode ${BLEND_MODES[each.blendMode] ?? each.blendMode} on layer ${shown(each.name)}`
        throw unsupported(FORMAT, feature, 'Set it to Normal, merge it down, or export a PNG')
      }
      if (each !== layer && each.opacity < 255) groups.unshift(each)
    }
    if (groups.length > DEEPEST_GROUP)
      throw unsupported(FORMAT, `translucent groups nested ${groups.length} deep`)
    return [{ layer, cel, groups }]
  })
}

class Renderer {
  private readonly file: AsepriteFile
  /** Linked cels and tilesets are inflated once. */
  private readonly inflated = new Map<CelContent, Buffer>()
  private inflatedPixels = 0

  constructor(file: AsepriteFile) {
    this.file = file
  }

  /** Draws cels that all lie inside the same `depth` translucent groups. */
  render(frame: Frame, cels: Drawn[], depth: number): Uint8Array {
    const canvas = new Uint8Array(4 * this.file.width * this.file.height)
    const done = new Set<Layer>()
    for (const drawn of cels) {
      const group = drawn.groups.at(depth)
      if (!group) {
        this.drawCel(canvas, frame, drawn)
      } else if (!done.has(group)) {
        done.add(group)
        const flat = this.render(
          frame,
          cels.filter((each) => each.groups[depth] === group),
          depth + 1,
        )
        for (let at = 0; at < canvas.length / 4; at++) blend(flat, at, group.opacity, canvas, at)
      }
    }
    return canvas
  }

  private drawCel(canvas: Uint8Array, { palette }: Frame, { layer, cel }: Drawn): void {
    const { width, height, pixelBytes, transparentIndex } = this.file
    const source = this.pixelsOf(cel.content, layer)
    const { bytes } = source
    const opacity = scaled(cel.opacity, layer.opacity)
    const pixel = new Uint8Array(4)
    for (let y = Math.max(0, cel.y); y < Math.min(height, cel.y + source.height); y++) {
      for (let x = Math.max(0, cel.x); x < Math.min(width, cel.x + source.width); x++) {
        const at = source.indexAt(x - cel.x, y - cel.y)
        if (at < 0 || (pixelBytes === 1 && bytes[at] === transparentIndex && !layer.isBackground)) continue
        if (pixelBytes === 4) copyPixel(bytes, at, pixel, 0)
        else if (pixelBytes === 2)
          setPixel(pixel, 0, bytes[2 * at], bytes[2 * at], bytes[2 * at], bytes[2 * at + 1])
        else copyPixel(palette, bytes[at], pixel, 0)
        blend(pixel, 0, opacity, canvas, y * width + x)
      }
    }
  }

  private pixelsOf(content: CelContent, layer: Layer): CelPixels {
    const { width, height, tileMasks } = content
    const bytes = this.unpacked(content)
    if (!tileMasks) return { width, height, bytes, indexAt: (x, y) => y * width + x }

    const tileset = this.file.tilesets.get(layer.tileset ?? -1)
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
    return { width: width * tileWidth, height: height * tileHeight, bytes: this.unpacked(tiles), indexAt }
  }

  private unpacked(content: CelContent): Buffer {
    let bytes = this.inflated.get(content)
    if (bytes) return bytes
    this.inflatedPixels += content.width * content.height
    if (this.inflatedPixels > LIMITS.sourcePixels) {
      throw new TspriteError(
        'MEMORY',
        `its layers are over the limit of ${grouped(LIMITS.sourcePixels)} source pixels. Flatten a copy.`,
      )
    }
    const size = content.width * content.height * (content.tileMasks ? 4 : this.file.pixelBytes)
    bytes = content.isCompressed ? inflate(FORMAT, content.bytes, size) : content.bytes
    if (bytes.length < size) throw damaged(FORMAT, 'a cel holds fewer pixels than it says')
    this.inflated.set(content, bytes)
    return bytes
  }
}

const scaled = (value: number, opacity: number): number => Math.round((value * opacity) / 255)

/** Normal blending, with Aseprite's rounding. */
function blend(from: Uint8Array, fromIndex: number, opacity: number, to: Uint8Array, toIndex: number): void {
  const over = scaled(from[4 * fromIndex + 3], opacity)
  if (over === 0) return
  const under = to[4 * toIndex + 3]
  const alpha = over + under - scaled(under, over)
  for (let channel = 0; channel < 3; channel++) {
    const at = 4 * toIndex + channel
    to[at] += Math.trunc(((from[4 * fromIndex + channel] - to[at]) * over) / alpha)
  }
  to[4 * toIndex + 3] = alpha
}
