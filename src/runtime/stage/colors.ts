// Colours and shares, as a game writes them.
import { type Pixel, pixelOf } from '../../shared/art/pixel.js'
import { readHex } from '../../shared/color/color.js'
import { mistake } from '../../shared/messages.js'

/** An opaque colour, and how much of it is wanted, from 0 to 1. */
export interface Paint {
  color: Pixel
  share: number
}

/** `name` is for the error. */
export function readColor(name: string, text: string): Paint {
  const read = readHex(text)
  if (!read) throw mistake(name, text, 'a colour such as "ffcd45"')
  return { color: pixelOf(read.color), share: read.alpha / 255 }
}

/** A share such as an opacity, kept between 0 and 1. By default 1. */
export function readShare(name: string, share: number | undefined = 1): number {
  if (typeof share !== 'number') throw mistake(name, share, 'a number from 0 to 1')
  return Math.min(1, Math.max(0, share)) || 0
}
