// Tells the format by the file's content, and loads only the decoder that it needs.
import { refuseImpostor } from './impostors.js'
import { admit, type Image, opened } from './image.js'
import type { Admit, Decoded } from './picture.js'

/** A simple format is decoded whole. The others are opened, and read where they are asked. */
type Decoder =
  | { decode(bytes: Buffer, admit: Admit): Decoded }
  | { open(bytes: Buffer, layers: readonly string[] | undefined): Image | Promise<Image> }
type Loader = () => Promise<Decoder>

const HEAD_BYTES = 512

/** Patterns over the file's first bytes, read as Latin-1. */
const SIGNATURES: [RegExp, Loader][] = [
  [/^\x89PNG/, () => import('./formats/png.js')],
  [/^GIF8[79]a/, () => import('./formats/gif.js')],
  [/^qoif/, () => import('./formats/qoi.js')],
  [/^\0\0\x01\0[^\0]\0/, () => import('./formats/ico.js')],
  [/^\x0a[\0\x02-\x05][\0\x01][\x01\x02\x04\x08]/, () => import('./formats/pcx.js')],
  [/^BM/, () => import('./formats/bmp.js')],
  [/^8BPS/, () => import('./formats/psd.js')],
  [/^P[1-6][\s#]/, () => import('./formats/pnm.js')],
  [/^#\?(RADIANCE|RGBE)/, () => import('./formats/hdr.js')],
  [/^S\x80\xf6\x34/, () => import('./formats/pic.js')],
  [/^.{4}\xe0\xa5/s, () => import('./formats/aseprite/index.js')],
  // TGA has no signature, but few other files have a valid palette flag, image type and depth in these places.
  [
    /^.(\x00[\x02\x03\x0a\x0b]|\x01[\x01-\x03\x09-\x0b]).{13}[\x08\x0f\x10\x18\x20]/s,
    () => import('./formats/tga.js'),
  ],
  // A cursor starts as a TGA does, so it comes after.
  [/^\0\0\x02\0[^\0]\0/, () => import('./formats/ico.js')],
]

const loaded = new Map<Loader, Decoder>()
const viaSharp: Loader = () => import('./formats/sharp.js')

/** Opens a file in any format. `layers` are those to draw, where the format has layers. */
export async function openImage(file: Uint8Array, layers?: readonly string[]): Promise<Image> {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.byteLength)
  const head = bytes.toString('latin1', 0, HEAD_BYTES)
  refuseImpostor(head)

  const load = SIGNATURES.find(([pattern]) => pattern.test(head))?.[1] ?? viaSharp
  // Even for a module that is loaded, import() takes about as long as decoding a small sprite.
  const format = loaded.get(load) ?? (await load())
  loaded.set(load, format)
  return 'open' in format ? format.open(bytes, layers) : opened(format.decode(bytes, admit))
}
