import type { Admit, Picture } from '../../picture.js'
import { renderFrames } from './render.js'
import { parseAseprite } from './parse.js'

export function decode(bytes: Buffer, admit: Admit): Picture {
  const file = parseAseprite(bytes, admit)
  const { width, height, frames, tags } = file
  return { width, height, frames: renderFrames(file), delays: frames.map((frame) => frame.duration), tags }
}
