// Tiled writes each of its files as XML or as JSON. The XML is given the JSON's shape, so that one reader serves both.
import { Fields, LINE } from '../../files/fields.js'
import type { InputFile } from '../../files/inputs.js'
import { decodeText } from '../../files/text.js'
import { childrenNamed, isXml, parseXml, type XmlElement } from '../../files/xml.js'
import { jsonFields, saveAgainIn } from '../documents.js'

type Shaped = Record<string | symbol, unknown>

const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
])
/** The elements of which there may be many, and the list that each goes into. */
const LISTS = new Map([
  ['tileset', 'tilesets'],
  ['tile', 'tiles'],
  ['object', 'objects'],
  ['item', 'items'],
])

/** Parses a map, a tileset or a template. */
export function tiledFields(file: InputFile): Fields {
  const text = decodeText(file.bytes)
  if (!isXml(text)) return jsonFields(file, 'Tiled')
  const root = parseXml(text, file.name)
  const value = shaped(root)
  // A template has one of each.
  for (const name of root.name === 'template' ? ['object', 'tileset'] : [])
    value[name] = (value[`${name}s`] as unknown[] | undefined)?.[0]
  return new Fields(value, { file: file.name, mend: saveAgainIn('Tiled') })
}

function shaped(element: XmlElement): Shaped {
  const value: Shaped = { ...element.attributes, [LINE]: element.line }
  const lists: Record<string, Shaped[]> = {}
  for (const child of element.children) {
    const type = LAYER_TYPES.get(child.name)
    const list = LISTS.get(child.name)
    // In a tile, it holds the collision shapes.
    if (element.name === 'tile' && child.name === 'objectgroup') value.objectgroup = shaped(child)
    else if (type) (lists.layers ??= []).push({ ...shaped(child), type })
    else if (list) (lists[list] ??= []).push(shaped(child))
    else Object.assign(value, fieldsFrom(child))
  }
  // A value of several lines stands between the tags.
  if (element.name === 'property' || element.name === 'item') value.value ??= element.text
  return { ...value, ...lists }
}

/** What an element of which there is only one adds to its parent. */
function fieldsFrom(element: XmlElement): Shaped {
  const { name, attributes, children } = element
  switch (name) {
    case 'properties':
    case 'animation':
      return { [name]: children.map(shaped) }
    case 'tileoffset':
      return { [name]: shaped(element) }
    case 'text':
      return { text: { text: element.text } }
    case 'ellipse':
    case 'capsule':
    case 'point':
      return { [name]: true }
    case 'image': {
      const [data] = childrenNamed(element, 'data')
      return {
        image: data ? `data:;base64,${data.text}` : attributes.source,
        transparentcolor: attributes.trans,
      }
    }
    case 'data': {
      const { encoding, compression } = attributes
      const dataOf = (holder: XmlElement): unknown =>
        encoding ? holder.text : childrenNamed(holder, 'tile').map((tile) => Number(tile.attributes.gid ?? 0))
      const chunks = childrenNamed(element, 'chunk').map((chunk) => ({
        ...chunk.attributes,
        [LINE]: chunk.line,
        data: dataOf(chunk),
      }))
      return { encoding, compression, chunks, data: dataOf(element) }
    }
    case 'polygon':
    case 'polyline': {
      const pairs = (attributes.points ?? '').split(/\s+/).filter(Boolean)
      return { [name]: pairs.map((pair) => pair.split(',')).map(([x, y]) => ({ x, y })) }
    }
    default:
      return {}
  }
}
