// libGDX's .atlas. A line without a colon names a page (first, or after a blank line) or a region on it.
//
//     before 1.9.13          since
//       xy: 2, 2             bounds: 2, 2, 14, 20
//       size: 14, 20         offsets: 1, 0, 16, 22
//       orig: 16, 22
//       offset: 1, 0
import { Fields } from '../../files/fields.js'
import { checkEntries } from '../../files/text.js'
import { type AtlasListing, EXPORT_AGAIN, type AtlasRegion, turnedSize } from './atlas.js'

interface Entry {
  name: string
  page: number
  line: number
  values: Record<string, string[]>
}

/** Reads an atlas in either layout. `file` is its name in errors. */
export function readLibgdxAtlas(text: string, file: string): AtlasListing {
  checkEntries(text, { '\n': 4 }, file)
  const pageNames: string[] = []
  const entries: Entry[] = []
  let entry: Entry | undefined
  let expectsPage = true
  for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const line = untrimmed.trim()
    // The colon of a drive makes no field.
    const field = /^(?![a-z]:[\\/])(\w+)\s*:(.*)$/i.exec(line)
    if (line === '') {
      expectsPage = true
      entry = undefined
    } else if (field) {
      if (entry) entry.values[field[1]] = field[2].split(',').map((value) => value.trim())
    } else if (expectsPage) {
      pageNames.push(line)
      expectsPage = false
    } else {
      entry = { name: line, page: pageNames.length - 1, line: index + 1, values: {} }
      entries.push(entry)
    }
  }
  if (!entries.some(({ values }) => values.bounds ?? values.xy))
    throw new Fields({}, { file, mend: '' }).error(
      'this is not an atlas in a known format',
      "Give Aseprite's or TexturePacker's JSON, Starling's XML or libGDX's .atlas.",
    )
  return { pageNames, regions: entries.map((each) => readRegion(each, file)) }
}

function readRegion({ name, page, line, values }: Entry, file: string): AtlasRegion {
  const fields = new Fields(values, { file, line, mend: EXPORT_AGAIN })
  const pair = (key: string, first: number, least?: number): [number, number] => {
    const list = fields.child(key)
    return [list.whole(String(first), { least }), list.whole(String(first + 1), { least })]
  }
  const either = (
    newKey: string,
    at: number,
    oldKey: string,
    least?: number,
  ): [number, number] | undefined => {
    if (fields.has(newKey)) return pair(newKey, at, least)
    return fields.has(oldKey) ? pair(oldKey, 0, least) : undefined
  }
  const [x, y] = either('bounds', 0, 'xy') ?? pair('bounds', 0)
  const [width, height] = either('bounds', 2, 'size', 0) ?? pair('bounds', 2)
  const [left, bottom] = either('offsets', 0, 'offset') ?? [0, 0]
  const [wholeWidth, wholeHeight] = either('offsets', 2, 'orig', 0) ?? [0, 0]
  const size = { width: wholeWidth || width, height: wholeHeight || height }

  const rotation = values.rotate?.[0] ?? 'false'
  if (!['false', '0', 'true', '90', '270'].includes(rotation))
    throw fields.error(
      `a region is turned by ${Number(rotation)} degrees`,
      'Pack it as rectangles, not polygons.',
    )
  const turn =
    rotation === '270' ? 'clockwise' : ['true', '90'].includes(rotation) ? 'counterclockwise' : undefined
  // The packer takes the number off a name such as walk_3, and gives it as the index.
  const index = fields.child('index').whole('0', { least: -1, most: Number.MAX_SAFE_INTEGER, fallback: -1 })
  return {
    name: index < 0 ? name : `${name}_${index}`,
    page,
    rect: { x, y, ...turnedSize({ width, height }, turn) },
    turn,
    offset: { x: left, y: size.height - height - bottom },
    size,
    file,
    line,
  }
}
