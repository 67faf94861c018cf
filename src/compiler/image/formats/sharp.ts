// JPEG, WebP, AVIF, TIFF and SVG.
import type { SharpOptions } from 'sharp'
import { messageOf, TspriteError, Undecodable } from '../../errors.js'
import { LIMITS } from '../../limits.js'
import { admit, checkHeader, checkPassed, type Cut, type Image, playedDelay } from '../image.js'
import { cut } from '../sample.js'

/** What libjpeg complains of though no pixel is missing. */
const HARMLESS =
  /extraneous bytes|unknown JFIF revision|Invalid SOS parameters|Unknown Adobe color transform/i
const JPEG_END = Buffer.of(0xff, 0xd9)

/** Its own error takes a screen, and does not say which file needed it. */
function refuseWithoutSharp(cause: unknown): never {
  const problem = `it takes sharp to read it, which has no working binary for ${process.platform}-${process.arch} here.`
  const mend = 'Run "npm install --include=optional sharp", or save it as a plain PNG.'
  throw new TspriteError('IMAGE', `${problem} ${mend}`, { cause })
}

/** sharp gets bytes and never a path, which it would cache and, on Windows, keep locked. */
export async function open(bytes: Buffer): Promise<Image> {
  const { default: sharp } = await import('sharp').catch(refuseWithoutSharp)
  const header = await sharp(bytes, { limitInputPixels: false, failOn: 'error' }).metadata().catch(refuse)
  // The pages of a TIFF or HEIF file are not an animation.
  const count = header.format === 'webp' ? (header.pages ?? 1) : 1
  const { width, height } = count > 1 ? header : header.autoOrient
  checkHeader(width, height, count)
  const isJpeg = header.format === 'jpeg'
  // A JPEG that lacks only its end marker is whole. One that lacks more then ends in the middle of its data.
  const input = isJpeg ? Buffer.concat([bytes, JPEG_END]) : bytes
  const streams = isJpeg && !header.isProgressive && (header.orientation ?? 1) === 1

  async function pixels(options: SharpOptions, area?: Cut): Promise<Buffer> {
    const attempt = (failOn: 'warning' | 'error'): Promise<Buffer> => {
      // Without ignoreIcc, an embedded profile would change the colours that the artist typed.
      const image = sharp(input, {
        ...options,
        failOn,
        autoOrient: count === 1,
        ignoreIcc: true,
        limitInputPixels: false,
      })
      if (area) image.extract({ left: area.x, top: area.y, width: area.width, height: area.height })
      return image.toColourspace('srgb').ensureAlpha().raw().toBuffer()
    }
    return attempt('warning')
      .catch((error) => (HARMLESS.test(messageOf(error)) ? attempt('error') : refuse(error)))
      .catch(refuse)
  }

  async function read(cuts: Cut[]): Promise<Uint8Array[]> {
    const frames = cuts.map(({ frame }) => frame)
    const [first, end] = [Math.min(...frames), Math.max(...frames) + 1]
    if (width * height * (end - first) <= LIMITS.sourcePixels) {
      checkPassed(width * height * end)
      const data = await pixels(count > 1 ? { page: first, pages: end - first } : {})
      return cuts.map(
        (each) =>
          cut({ width, height, data: data.subarray(4 * width * height * (each.frame - first)) }, each).data,
      )
    }
    // Too much lies between the cuts to hold, so each is read by itself, from the file's start.
    if (!streams) admit(width, height, 1)
    checkPassed(cuts.reduce((sum, each) => sum + width * (height * each.frame + each.y + each.height), 0))
    const results: Uint8Array[] = []
    for (const each of cuts) results.push(await pixels({ page: each.frame }, each))
    return results
  }
  return {
    width,
    height,
    count,
    delays: count > 1 ? header.delay?.map(playedDelay) : undefined,
    isJpeg,
    read,
  }
}

function refuse(error: unknown): never {
  if (error instanceof TspriteError) throw error
  const message = messageOf(error)
  const problem = message.includes('unsupported image format')
    ? 'this is not an image in a known format. Save it as PNG, GIF, JPEG, WebP, BMP, TGA, PSD or Aseprite.'
    : `the image is cut off or damaged (${message.split('\n')[0].trim()}). Save or copy it again.`
  throw new Undecodable('IMAGE', problem, { cause: error })
}
