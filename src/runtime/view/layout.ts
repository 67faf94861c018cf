import type { Rect, Size } from '../../shared/shapes.js'
import type { PixelLayout } from './presenter.js'

/**
 * Centres a view in `window`, which counts cells, at the largest whole scale that fits. There is none if even 1 does not.
 * The picture must leave `spareRows` free below it, and its height counts as a multiple of `band`.
 */
export function pixelLayoutOf(
  view: Size,
  window: Rect,
  screenCell: Size,
  spareRows = 0,
  band = 1,
): PixelLayout | undefined {
  const width = window.width * screenCell.width
  const height = band * Math.floor(((window.height - spareRows) * screenCell.height) / band)
  const scale = Math.floor(Math.min(width / view.width, height / view.height))
  if (!(scale >= 1)) return undefined

  const columns = (scale * view.width) / screenCell.width
  const rows = (scale * view.height) / screenCell.height
  const rowsTaken =
    Math.ceil((band * Math.ceil((scale * view.height) / band)) / screenCell.height) + spareRows
  // A picture starts on a cell, so this is the one nearest to the middle that leaves room.
  const left = Math.min(Math.round((window.width - columns) / 2), window.width - Math.ceil(columns))
  const top = Math.min(Math.round((window.height - rows) / 2), window.height - rowsTaken)
  return {
    view,
    scale,
    screenCell,
    origin: { x: window.x + left, y: window.y + top },
    columns: Math.floor(columns),
    rows: Math.floor(rows),
    cell: { width: screenCell.width / scale, height: screenCell.height / scale },
    rowsBelow: window.height - top,
  }
}
