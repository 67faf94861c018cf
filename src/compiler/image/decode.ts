// Tells the format by the file's content, and loads only the decoder that it needs.
import { asBuffer } from '../files/read.js'
import { type Decoder, IMAGE_KINDS, viaSharp } from '../kinds.js'
import { admit, type Image, opened } from './image.js'
import { refuseImpostor } from './impostors.js'

const HEAD_BYTES = 512

const loaded = new Map<() => Promise<Decoder>, Decoder>()

/** Opens a file in any format. `layers` are those to draw, where the format has layers. */
export async function openImage(file: Uint8Array, layers?: readonly string[]): Promise<Image> {
  const bytes = asBuffer(file)
  const head = bytes.toString('latin1', 0, HEAD_BYTES)
  refuseImpostor(head)

  const load = IMAGE_KINDS.find(({ start }) => start?.test(head))?.reader ?? viaSharp
  // Even for a module that is loaded, import() takes about as long as decoding a small sprite.
  const format = loaded.get(load) ?? (await load())
  loaded.set(load, format)
  return 'open' in format ? format.open(bytes, layers) : opened(format.decode(bytes, admit))
}
