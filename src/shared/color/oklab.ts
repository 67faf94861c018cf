// Oklab, a space in which distance matches what the eye sees. Engines may round `**` and `Math.cbrt` differently, so this
// uses only the arithmetic that is the same on every machine.
import { blue, type Color, green, red } from './color.js'

/** Lightness from 0 to 100, and two axes of hue. A distance of about 2 can just be seen. */
export interface Oklab {
  l: number
  a: number
  b: number
}

/** By Halley's method, from a guess that lies between the square root and the fourth. */
function cubeRoot(value: number): number {
  if (value === 0) return 0
  const fourth = Math.sqrt(Math.sqrt(value))
  let root = fourth * Math.sqrt(Math.sqrt(fourth))
  for (let step = 0; step < 2; step++) {
    const cube = root * root * root
    root *= (cube + 2 * value) / (2 * cube + value)
  }
  return root
}

/** The light that a channel of sRGB stands for, from 0 to 1. */
function lightOf(channel: number): number {
  if (channel <= 10) return channel / 255 / 12.92
  const base = (channel / 255 + 0.055) / 1.055
  // The power 2.4 is the square times its own fifth root, which Newton's method finds.
  const square = base * base
  let root = 1
  for (let step = 0; step < 12; step++) root = (4 * root + square / (root * root * root * root)) / 5
  return square * root
}

const LIGHT = Float64Array.from({ length: 256 }, (_, channel) => lightOf(channel))

/** By Björn Ottosson's matrices, times 100. */
export function oklabOf(color: Color): Oklab {
  const r = LIGHT[red(color)]
  const g = LIGHT[green(color)]
  const b = LIGHT[blue(color)]
  const long = cubeRoot(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b)
  const medium = cubeRoot(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b)
  const short = cubeRoot(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b)
  return {
    l: 21.04542553 * long + 79.3617785 * medium - 0.40720468 * short,
    a: 197.79984951 * long - 242.8592205 * medium + 45.05937099 * short,
    b: 2.59040371 * long + 78.27717662 * medium - 80.8675766 * short,
  }
}

/** In a picture of few colours, a wrong hue stands out more than a wrong lightness: a face turns grey, or a green eye brown. */
const HUE_WEIGHT = 3

/** How wrong it looks to show one colour for another: the square of their distance, with more weight on hue. */
export function errorBetween(one: Oklab, other: Oklab): number {
  const l = one.l - other.l
  const a = one.a - other.a
  const b = one.b - other.b
  return l * l + HUE_WEIGHT * (a * a + b * b)
}
