import { TspriteError } from '../errors.js'
import { checkFileSize } from '../files/read.js'
import { grouped, LIMITS } from '../limits.js'
import type { Settings } from '../options/table.js'
import { decodeImage } from './decode.js'
import { layOut, reshape } from './geometry.js'
import type { Admit, Picture, RawImage } from './picture.js'
import { frameLayout, selectFrames } from './select.js'

/** Decodes an image and applies every option that moves or drops pixels. */
export async function loadFrames(
  source: Uint8Array | RawImage,
  settings: Settings,
): Promise<Required<Picture>> {
  const admit: Admit = (width, height, frameCount) => {
    checkSource(width, height, frameCount)
    const { size, count } = frameLayout(width, height, frameCount, settings)
    checkFrameCount(count)
    // How long a tag is shows only after decoding.
    layOut(size, settings.tag === undefined ? (settings.frames?.length ?? count) : 1, settings)
  }
  const picture = selectFrames(await read(source, admit), settings)
  return { ...picture, ...reshape(picture, settings) }
}

function read(source: Uint8Array | RawImage, admit: Admit): Picture | Promise<Picture> {
  if (ArrayBuffer.isView(source)) {
    checkFileSize(source.byteLength)
    return decodeImage(Buffer.from(source.buffer, source.byteOffset, source.byteLength), admit)
  }
  // JavaScript callers may pass anything.
  const given: Partial<RawImage> | null = source
  const { width, height, data } = given ?? {}
  if (!isCount(width) || !isCount(height) || !(ArrayBuffer.isView(data) || Array.isArray(data))) {
    throw new TspriteError(
      'IMAGE',
      'expected a path, the bytes of an image file, or { width, height, data } in RGBA.',
    )
  }
  admit(width, height, 1)
  if (data.length !== 4 * width * height) {
    const needed = `${width}x${height} RGBA pixels take ${4 * width * height} bytes`
    throw new TspriteError('IMAGE', `${needed}, but data has ${data.length}. Give four bytes a pixel.`)
  }
  return { width, height, frames: [new Uint8Array(data)] }
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0

function checkSource(width: number, height: number, frameCount: number): void {
  if (!isCount(width) || !isCount(height) || !isCount(frameCount)) {
    throw new TspriteError(
      'IMAGE',
      `the file is damaged: it says it has ${frameCount} frames of ${width}x${height}. Save it again.`,
    )
  }
  checkFrameCount(frameCount)
  if (width * height * frameCount > LIMITS.sourcePixels) {
    const size = `${width}x${height}${frameCount > 1 ? ` in ${frameCount} frames` : ''}`
    throw new TspriteError(
      'MEMORY',
      `${size} is over the limit of ${grouped(LIMITS.sourcePixels)} source pixels. Save a smaller copy.`,
    )
  }
}

function checkFrameCount(count: number): void {
  if (count <= LIMITS.frames) return
  throw new TspriteError(
    'MEMORY',
    `${grouped(count)} frames are over the limit of ${grouped(LIMITS.frames)}. Split the animation.`,
  )
}
