import { openImage } from '../../modules/src/compiler/image/decode.js'
import { loadFrames } from '../../modules/src/compiler/frames/load.js'
import { readOptions, resolveOptions } from '../../modules/src/compiler/options/resolve.js'

/** Every frame of a file, whole. */
export async function decode(bytes) {
  const image = await openImage(bytes)
  const { width, height, count } = image
  const frames = await image.read(
    Array.from({ length: count }, (_, frame) => ({ x: 0, y: 0, width, height, frame })),
  )
  return { ...image, frames }
}

export const load = (source, options) => loadFrames({ image: source }, resolveOptions(readOptions(options)))

/** Bytes to compare: the colour of a transparent pixel does not count. */
export const visible = (data) => [...data].map((value, i) => (data[i | 3] === 0 ? 0 : value))

export const picture = ({ width, height, frames, data }) => ({
  width,
  height,
  frames: (frames ?? [data]).map(visible),
})
export const animation = (...images) => picture({ ...images[0], frames: images.map((image) => image.data) })
