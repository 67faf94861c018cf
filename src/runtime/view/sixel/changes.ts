// Finds the rectangles of cells in which a view has changed.
import type { Canvas, Edges } from '../../../shared/art/canvas.js'
import type { PixelLayout } from '../presenter.js'

/** In cells: what is worth sending again to save an image's start and its colours. */
const SPARE_CELLS = 10
/** A gap of up to this many cells within a row is not worth a new image. */
const LONGEST_GAP = 2

const areaOf = ({ left, top, right, bottom }: Edges): number => (right - left) * (bottom - top)

/** Marks the view's columns in which a row differs. */
function markChanges(before: Int32Array, after: Int32Array, start: number, isChanged: Uint8Array): void {
  for (let x = 0; x < isChanged.length; x++) if (before[start + x] !== after[start + x]) isChanged[x] = 1
}

/** The stretches of cells that lie over marked columns. */
function spansOf(
  isChanged: Uint8Array,
  { scale, screenCell }: PixelLayout,
  top: number,
  bottom: number,
): Edges[] {
  const spans: Edges[] = []
  for (let x = isChanged.indexOf(1); x >= 0;) {
    const gap = isChanged.indexOf(0, x)
    const end = gap < 0 ? isChanged.length : gap
    const left = Math.floor((x * scale) / screenCell.width)
    const right = Math.ceil((end * scale) / screenCell.width)
    const last = spans.at(-1)
    if (last && left <= last.right + LONGEST_GAP) last.right = right
    else spans.push({ left, top, right, bottom })
    x = isChanged.indexOf(1, end)
  }
  return spans
}

/** Joins a span to a rectangle that ends just above it or beside it, if that sends little more. */
function addSpan(rects: Edges[], span: Edges): void {
  for (const rect of rects) {
    if (rect.bottom < span.top) continue
    const joined = {
      left: Math.min(rect.left, span.left),
      top: rect.top,
      right: Math.max(rect.right, span.right),
      bottom: span.bottom,
    }
    if (areaOf(joined) > areaOf(rect) + areaOf(span) + SPARE_CELLS) continue
    Object.assign(rect, joined)
    return
  }
  rects.push(span)
}

/** They count cells from the view's top left, and start and end on multiples of `rowStep`, or at its bottom. */
export function changedRects(
  before: Int32Array,
  canvas: Canvas,
  layout: PixelLayout,
  rowStep: number,
): Edges[] {
  const { pixels, width, height } = canvas
  const { scale, screenCell } = layout
  const rows = Math.ceil((height * scale) / screenCell.height)
  const isChanged = new Uint8Array(width)
  const rects: Edges[] = []
  for (let top = 0; top < rows; top += rowStep) {
    const bottom = Math.min(rows, top + rowStep)
    const end = Math.min(height, Math.ceil((bottom * screenCell.height) / scale))
    for (let y = Math.floor((top * screenCell.height) / scale); y < end; y++)
      markChanges(before, pixels, y * width, isChanged)
    // Where a cell's width has a fraction, what is left of an image beside a new one slips by a pixel.
    if (!Number.isInteger(screenCell.width) && isChanged.includes(1)) isChanged.fill(1)
    for (const span of spansOf(isChanged, layout, top, bottom)) addSpan(rects, span)
    isChanged.fill(0)
  }
  return rects
}
