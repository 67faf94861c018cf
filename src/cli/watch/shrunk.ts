import { readColor } from '../../runtime/stage/colors.js'
import type { DrawStep } from '../../runtime/stage/output.js'
import { Resampler } from '../../runtime/view/cells/resample.js'
import { Canvas } from '../../shared/art/canvas.js'
import { draw } from '../../shared/art/draw.js'
import { passingPicture } from '../../shared/art/picture.js'
import type { Size } from '../../shared/shapes.js'
import { AROUND } from './picture.js'

/** What composes a frame of this `size`, and shows it in the middle of a canvas at a zoom below 1. */
export function shrunk(compose: DrawStep, size: Size, zoom: number): DrawStep {
  return (canvas, text) => {
    const whole = new Canvas(size.width, size.height)
    compose(whole, text)
    const resampler = new Resampler(size, { from: 1 / zoom, to: 1 })
    const small = new Canvas(resampler.size.width, resampler.size.height)
    resampler.draw(whole, small)
    canvas.pixels.fill(readColor('the colour', AROUND).color)
    const [left, top] = [(canvas.width - small.width) >> 1, (canvas.height - small.height) >> 1]
    draw(canvas, passingPicture(small, small.pixels), left, top)
  }
}
