// `frame`, `sheet`, `margin` and `spacing`.
import type { Size } from '../../shared/shapes.js'
import { TspriteError } from '../errors.js'
import { inside, sizeText } from '../image/geometry.js'
import type { Image } from '../image/image.js'
import type { Settings } from '../options/settings.js'
import { type Layout, wholePiece } from './layout.js'

const NONE: Size = { width: 0, height: 0 }
const WIDEST_GAP_OFFERED = 16

/** The frames of one image: its own, or the cells of a grid. */
export function gridLayout(image: Image, settings: Settings): Layout {
  try {
    return cutGrid(image, settings)
  } catch (error) {
    if (!settings.isFrameGuessed || !(error instanceof TspriteError)) throw error
    const whole = cutGrid(image, { ...settings, frame: undefined })
    const warning = `it is taken whole, as the frame size in its name does not fit. ${error.message}`
    return { ...whole, warnings: [...whole.warnings, warning] }
  }
}

function cutGrid(image: Image, { frame, sheet, margin, spacing }: Settings): Layout {
  const { count, delays, tags = {}, slices = [], warnings = [] } = image
  const area = inside('sheet', sheet, image, 'image')
  const size = frame ?? area
  // A folder's margin and spacing are for those of its images that are cut.
  const [edge, gap] = [(frame && margin) ?? NONE, (frame && spacing) ?? NONE]
  const fitting = (side: keyof Size): number =>
    Math.floor((area[side] - edge[side] + gap[side]) / (size[side] + gap[side]))
  const [columns, rows] = [fitting('width'), fitting('height')]

  const given = `frame=${sizeText(size)}`
  if (!sheet && !margin && !spacing && (area.width % size.width !== 0 || area.height % size.height !== 0))
    throw new TspriteError(
      'COORD',
      `${given} does not divide the ${sizeText(area)} sheet. ${offer(area, size)}`,
    )
  if (columns < 1 || rows < 1)
    throw new TspriteError(
      'COORD',
      `${given} does not fit in the ${sizeText(area)} sheet${margin ? ' inside its margin' : ''}. Give the size of one frame.`,
    )
  const isSheet = columns * rows > 1
  if (count > 1 && isSheet)
    throw new TspriteError(
      'OPTION',
      `${given} cuts a sheet, but this file has ${count} frames of its own. Drop frame, or use crop.`,
    )

  return {
    count: count * columns * rows,
    tags,
    slices,
    warnings,
    pieceAt(index) {
      const cell = isSheet ? index : 0
      const x = area.x + edge.width + (cell % columns) * (size.width + gap.width)
      const y = area.y + edge.height + Math.floor(cell / columns) * (size.height + gap.height)
      const cut = { x, y, width: size.width, height: size.height, frame: isSheet ? 0 : index }
      return wholePiece(0, cut, isSheet ? undefined : delays?.[index])
    },
  }
}

/** The margins and spacings with which `frame` would fill the sheet, narrowest first. */
function offer(sheet: Size, frame: Size): string {
  if (frame.width > sheet.width || frame.height > sheet.height) return 'Give the size of one frame.'
  const gaps = [...Array(WIDEST_GAP_OFFERED + 1).keys()]
  // The margin stands on both sides, or else, as Tiled allows, only before the frames.
  const fills = (side: keyof Size, [margin, spacing, sides]: number[]): boolean =>
    sheet[side] - sides * margin >= frame[side] &&
    (sheet[side] - sides * margin + spacing) % (frame[side] + spacing) === 0
  const countWith = ([margin, spacing]: number[]): number =>
    Math.floor((sheet.width - margin + spacing) / (frame.width + spacing)) *
    Math.floor((sheet.height - margin + spacing) / (frame.height + spacing))
  const found = gaps
    .flatMap((margin) =>
      gaps.flatMap((spacing) => (margin === 0 ? [2] : [2, 1]).map((sides) => [margin, spacing, sides])),
    )
    // A spacing says nothing where there is room for only one frame.
    .filter((each) => fills('width', each) && fills('height', each) && (each[1] === 0 || countWith(each) > 1))
    .sort((a, b) => a[0] + a[1] - b[0] - b[1] || b[2] - a[2])
    .slice(0, 2)
    .map(([margin, spacing]) =>
      [margin && `margin=${margin}`, spacing && `spacing=${spacing}`].filter(Boolean).join('&'),
    )
  return `${found.length > 0 ? `It would with ${found.join(' or ')}. Otherwise give` : 'Give'} the size of one frame, or margin=0 to ignore what is left over.`
}
