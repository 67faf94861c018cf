// Text in a font, as part of the picture.
import type { Art } from '../../shared/art/art.js'
import { type Canvas, type Edges, isEmpty, overlapOf } from '../../shared/art/canvas.js'
import { draw, NO_FINISH } from '../../shared/art/draw.js'
import type { Figure } from '../../shared/art/figure.js'
import { type Font, setWords, widthOf } from '../../shared/art/font.js'
import { passingPicture, pixelAt } from '../../shared/art/picture.js'
import { alphaOf, pixelOf, trueColorOf } from '../../shared/art/pixel.js'
import { hexOf } from '../../shared/color/color.js'
import type { Point } from '../../shared/shapes.js'
import type { Paint } from './colors.js'
import type { DrawStep } from './output.js'
import type { Pose } from './pose.js'
import { type Drawable, posed, spriteStep } from './sprites.js'
import type { Style } from './text.js'

const grown = ({ left, top, right, bottom }: Edges): Edges => ({
  left: left - 1,
  top: top - 1,
  right: right + 1,
  bottom: bottom + 1,
})

const unionOf = (a: Edges, b: Edges): Edges => ({
  left: Math.min(a.left, b.left),
  top: Math.min(a.top, b.top),
  right: Math.max(a.right, b.right),
  bottom: Math.max(a.bottom, b.bottom),
})

/** What draws `words` in a font. `position` counts pixels. */
export function fontStep(font: Art | Font, words: string, position: Point, style: Style): DrawStep {
  const { fg, outline, before } = style
  const glyphs = setWords(font, words, style.wrap).flatMap((line, row) => {
    const left = Math.floor(position.x - before * widthOf(line))
    const top = position.y + row * (style.lineHeight ?? font.metrics!.lineHeight)
    return line.flatMap(([start, frame]) => (frame === undefined ? [] : { x: left + start, y: top, frame }))
  })
  // A colour's alpha fades the glyphs, where a tint's would only leave them more of their own colours.
  const tint = fg && hexOf(trueColorOf(fg.color))
  const poseOf = (frame: number): Pose => ({ frame, anchor: 'pivot', tint, opacity: fg?.share })
  const steps = glyphs.map(({ x, y, frame }) => spriteStep(font as Drawable, x, y, poseOf(frame), 1))
  if (outline) {
    const figures = glyphs.map(({ x, y, frame }) => posed(font as Drawable, x, y, poseOf(frame), 1))
    steps.unshift((canvas) => drawOutline(canvas, figures, outline))
  }
  return (canvas, text) => steps.forEach((step) => step(canvas, text))
}

/** Draws each pixel round the figures once, and none under them, so that both may be see-through. */
function drawOutline(canvas: Canvas, figures: Figure[], outline: Paint): void {
  const shown = figures.filter(({ edges }) => !isEmpty(overlapOf(edges, grown(canvas.edges))))
  if (shown.length === 0) return
  const area = grown(shown.map(({ edges }) => edges).reduce(unionOf))
  const size = { width: area.right - area.left, height: area.bottom - area.top }
  const inside = new Uint8Array(size.width * size.height)
  const round = inside.slice()
  for (const figure of shown) {
    const { picture, x, y } = figure.within(figure.edges)
    for (let row = 0; row < picture.height; row++) {
      for (let column = 0; column < picture.width; column++) {
        const alpha = alphaOf(pixelAt(picture, column, row))
        if (alpha === 0) continue
        const at = (y + row - area.top) * size.width + x + column - area.left
        inside[at] = Math.max(inside[at], alpha)
        for (let middle = at - size.width; middle <= at + size.width; middle += size.width)
          for (let near = middle - 1; near <= middle + 1; near++) round[near] = Math.max(round[near], alpha)
      }
    }
  }
  const color = trueColorOf(outline.color)
  const pixels = Int32Array.from(round, (alpha, at) => pixelOf(color, inside[at] === 255 ? 0 : alpha))
  draw(canvas, passingPicture(size, pixels), area.left, area.top, { ...NO_FINISH, opacity: outline.share })
}
