// A sprite, a font or a level on the stage, in its own pixels.
import type { Art } from '../../shared/art/art.js'
import { type FontMetrics, measure } from '../../shared/art/font.js'
import { isLevel, type Level } from '../../shared/art/level.js'
import type { Stage } from '../../runtime/stage/stage.js'
import type { Rect, Size } from '../../shared/shapes.js'

/** Behind art, one colour or the two of a chessboard. Behind a string, an SGR, of which the first is the terminal's own. */
export const BACKDROPS = [
  { colors: ['3a3a44', '30303a'], sgr: '49' },
  { colors: ['e8e8e8', 'd0d0d0'], sgr: '48;5;253' },
  { colors: ['000000'], sgr: '48;5;16' },
  { colors: ['ffffff'], sgr: '48;5;231' },
  { colors: ['ff00ff'], sgr: '48;5;201' },
]
/** The colour round the picture. */
export const AROUND = '16161a'
const PANGRAM = 'The quick brown fox jumps\nover the lazy dog.'
const GLYPHS_A_LINE = 26
const MOST_GLYPHS = 1000
/** So many squares of a chessboard, at most, lie along a side of the stage. */
const MOST_SQUARES = 48

/** A sentence if the font can write it, and then its characters. */
export function specimenOf({ glyphs }: FontMetrics): string {
  const characters = Object.keys(glyphs)
    .filter((each) => /^[^\s\p{C}\p{M}]+$/u.test(each))
    .sort()
    .slice(0, MOST_GLYPHS)
  const lines = Array.from({ length: Math.ceil(characters.length / GLYPHS_A_LINE) }, (_, i) =>
    characters.slice(i * GLYPHS_A_LINE, (i + 1) * GLYPHS_A_LINE).join(''),
  )
  const canWrite = (words: string): boolean =>
    [...words.replace(/[\s.]/g, '')].every((each) => each in glyphs)
  return [...[PANGRAM, PANGRAM.toUpperCase()].filter(canWrite).slice(0, 1), ...lines].join('\n')
}

/** Glyphs may reach out of their line. */
const marginOf = ({ lineHeight }: FontMetrics): number => Math.ceil(lineHeight / 4)

/** All that there is to see, in pixels. */
export function extentOf(compiled: Art | Level): Size {
  if (isLevel(compiled) || !compiled.metrics) return { width: compiled.width, height: compiled.height }
  const { width, height } = measure(compiled, specimenOf(compiled.metrics))
  const margin = marginOf(compiled.metrics)
  return { width: width + 2 * margin, height: height + 2 * margin }
}

function drawBackdrop(stage: Stage, [plain, other]: string[], view: Rect, extent: Size): void {
  stage.fill(0, 0, extent.width, extent.height, plain)
  if (other === undefined) return
  const side = 4 * Math.ceil(Math.max(view.width, view.height) / MOST_SQUARES / 4)
  const first = (start: number): number => side * Math.floor(Math.max(0, start) / side)
  for (let y = first(view.y); y < Math.min(extent.height, view.y + view.height); y += side)
    for (let x = first(view.x); x < Math.min(extent.width, view.x + view.width); x += side)
      if (((x + y) / side) % 2 === 1)
        stage.fill(x, y, Math.min(side, extent.width - x), Math.min(side, extent.height - y), other)
}

/** How a picture is looked at. `view` is the part of it that the stage shows. */
export interface Viewpoint {
  view: Rect
  backdrop: number
  frame: number
  time: number
}

/** With no `picture`, it only clears the stage. */
export function drawPicture(
  stage: Stage,
  picture?: Viewpoint & { compiled: Art | Level; extent: Size },
): void {
  stage.fill(0, 0, stage.width, stage.height, AROUND)
  if (!picture) return
  const { compiled, extent, view, backdrop, frame, time } = picture
  stage.camera(view.x + (view.width >> 1), view.y + (view.height >> 1))
  drawBackdrop(stage, BACKDROPS[backdrop].colors, view, extent)
  if (isLevel(compiled)) {
    for (const { x, y, width, height, background = compiled.background } of compiled.rooms)
      if (backdrop === 0 && background) stage.fill(x, y, width, height, background)
    stage.draw(compiled, 0, 0, { time })
  } else if (compiled.metrics) {
    const margin = marginOf(compiled.metrics)
    stage.text(specimenOf(compiled.metrics), margin, margin, { font: compiled })
  } else stage.draw(compiled, 0, 0, { frame })
}
