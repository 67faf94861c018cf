// JPEG, GIF, WebP, AVIF, TIFF and SVG.
import sharp from 'sharp'
import { messageOf, TspriteError } from '../../errors.js'
import type { Admit, Picture } from '../picture.js'
import { cutOff } from '../reader.js'

const GIF_TRAILER = 0x3b

/** sharp gets bytes and never a path, which it would cache and, on Windows, keep locked. */
export async function decode(bytes: Buffer, admit: Admit): Promise<Picture> {
  try {
    const header = await sharp(bytes, { limitInputPixels: false }).metadata()
    // The pages of a TIFF or HEIF file are not an animation.
    const count = header.format === 'gif' || header.format === 'webp' ? (header.pages ?? 1) : 1
    const animated = count > 1
    const { width, height } = animated ? header : header.autoOrient
    admit(width, height, count)
    // libvips shows what there is of a cut-off GIF, and says nothing.
    if (header.format === 'gif' && !endsWithTrailer(bytes)) throw cutOff('GIF')

    // Without ignoreIcc, an embedded profile would change the colours that the artist typed.
    const image = sharp(bytes, { animated, autoOrient: !animated, ignoreIcc: true })
    const data = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer()
    const size = 4 * width * height
    const frames = Array.from({ length: count }, (_, i) => data.subarray(i * size, (i + 1) * size))
    return { width, height, frames, delays: animated ? header.delay : undefined }
  } catch (error) {
    throw error instanceof TspriteError
      ? error
      : new TspriteError('IMAGE', explain(messageOf(error)), { cause: error })
  }
}

/** Walks a GIF's blocks, since a byte that looks like the trailer may also stand inside them, or junk after it. */
function endsWithTrailer(bytes: Buffer): boolean {
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0)
  let at = 13 + paletteBytes(bytes[10])
  while (at < bytes.length && bytes[at] !== GIF_TRAILER) {
    const isImage = bytes[at] === 0x2c
    at += isImage ? 11 + paletteBytes(bytes[at + 9]) : 2
    while (bytes[at] > 0) at += bytes[at] + 1
    at++
  }
  return at < bytes.length
}

function explain(message: string): string {
  if (message.includes('unsupported image format')) {
    return 'this is not an image in a known format. Save it as PNG, GIF, JPEG, WebP, BMP, TGA, PSD or Aseprite.'
  }
  return `the image is cut off or damaged (${message.split('\n')[0].trim()}). Save or copy it again.`
}
