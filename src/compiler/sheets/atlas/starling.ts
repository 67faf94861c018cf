// The XML of Starling and Sparrow, which Kenney's packs and Adobe Animate also use.
import { Fields } from '../../files/fields.js'
import { childrenNamed, parseXml, type XmlElement } from '../../files/xml.js'
import { withoutNegativeZero } from '../../../shared/shapes.js'
import { type AtlasListing, EXPORT_AGAIN, type AtlasRegion, turnedSize } from './atlas.js'

/** Reads an atlas in XML. `file` is its name in errors. */
export function readStarlingAtlas(text: string, file: string): AtlasListing {
  const root = parseXml(text, file)
  const regions = childrenNamed(root, 'SubTexture').map((element) => readRegion(element, file))
  if (regions.length === 0)
    throw new Fields({}, { file, line: root.line, mend: '' }).error(
      'it has no <SubTexture>',
      'Export the atlas for Sparrow or Starling, or as JSON.',
    )
  // Adobe Animate gives the pivot only with an animation's first frame.
  regions.forEach((region, i) => {
    const stemOf = ({ name }: AtlasRegion): string => name.replace(/\d{4}$/, '')
    if (i > 0 && stemOf(region) === stemOf(regions[i - 1])) region.pivot ??= regions[i - 1].pivot
  })
  return { pageNames: [root.attributes.imagePath ?? ''], regions }
}

function readRegion({ attributes, line }: XmlElement, file: string): AtlasRegion {
  const fields = new Fields(attributes, { file, line, mend: EXPORT_AGAIN })
  // The format's numbers are decimals, and some writers use that.
  const position = (key: string): number => Math.round(fields.number(key, { fallback: 0 }))
  const length = (key: string, fallback?: number): number =>
    Math.round(fields.number(key, { least: 0, fallback }))

  const rect = { x: position('x'), y: position('y'), width: length('width'), height: length('height') }
  const turn = fields.flag('rotated') ? 'clockwise' : undefined
  const frame = { width: length('frameWidth', 0), height: length('frameHeight', 0) }
  const isTrimmed = frame.width > 0 && frame.height > 0
  const hasPivot = fields.has('pivotX') || fields.has('pivotY')
  return {
    name: fields.text('name'),
    page: 0,
    rect,
    turn,
    // frameX and frameY say where the whole frame stands, as seen from the part that was kept.
    offset: isTrimmed
      ? { x: withoutNegativeZero(-position('frameX')), y: withoutNegativeZero(-position('frameY')) }
      : { x: 0, y: 0 },
    size: isTrimmed ? frame : turnedSize(rect, turn),
    pivot: hasPivot
      ? { x: fields.number('pivotX', { fallback: 0 }), y: fields.number('pivotY', { fallback: 0 }) }
      : undefined,
    file,
    line,
  }
}
