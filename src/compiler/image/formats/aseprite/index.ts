import type { Image } from '../../image.js'
import { parseAseprite } from './parse.js'
import { Renderer } from './render.js'
import { visibleLayers, stackOf } from './stack.js'

/** Reads a file's structure. Pixels are decoded when they are asked for. */
export function open(bytes: Buffer, layers: readonly string[] | undefined): Image {
  const file = parseAseprite(bytes)
  const { width, height, frames, tags, slices, warnings } = file
  const visible = visibleLayers(file, layers)
  const renderer = new Renderer(file)
  return {
    width,
    height,
    tags,
    slices,
    warnings,
    count: frames.length,
    delays: frames.map((frame) => frame.duration),
    hasLayers: true,
    read: (cuts) => cuts.map((cut) => renderer.render(cut, stackOf(file, frames[cut.frame], visible))),
  }
}
