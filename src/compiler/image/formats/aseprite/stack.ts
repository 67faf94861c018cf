// Which cels a frame shows, and in what order.
import { TspriteError } from '../../../errors.js'
import { quoted, unknownName } from '../../../options/suggest.js'
import { damaged, unsupported } from '../../reader.js'
import { MIXES } from './blend.js'
import { type AsepriteFile, type Cel, FORMAT, type AsepriteFrame, type AsepriteLayer } from './parse.js'

/** A layer's cel, or a group that is flattened by itself. */
export type Item = { layer: AsepriteLayer; cel: Cel } | { layer: AsepriteLayer; items: Item[] }

/** Each such group needs a canvas of its own while those inside it are drawn. */
const DEEPEST_GROUP = 16

const withGroups = (layer: AsepriteLayer | undefined): AsepriteLayer[] => {
  const line: AsepriteLayer[] = []
  for (let each = layer; each; each = each.parent) line.push(each)
  return line
}
const layerPath = (layer: AsepriteLayer): string =>
  withGroups(layer)
    .reverse()
    .map(({ name }) => name)
    .join('/')

/** The visible layers, or else those named. One that is named shows even if it is hidden; a group, with what is visible in it. */
export function visibleLayers(
  { layers }: AsepriteFile,
  names: readonly string[] | undefined,
): Set<AsepriteLayer> {
  const named = names?.flatMap((name) => {
    const found = layers.filter((layer) => layer.name === name || layerPath(layer) === name)
    if (found.length > 0) return found
    throw new TspriteError(
      'OPTION',
      unknownName(
        'layer',
        name,
        layers.map((layer) => layer.name),
      ),
    )
  })
  const result = new Set<AsepriteLayer>()
  // A group comes before what is in it.
  for (const layer of layers) {
    const isInShown = layer.parent ? result.has(layer.parent) : !named
    if (named?.includes(layer) || (isInShown && layer.isVisible)) result.add(layer)
  }
  return result
}

/** Back to front. Where groups are flattened by themselves, a z-index moves a cel only within its own. */
export function stackOf(
  { layers, composesGroups }: AsepriteFile,
  { cels }: AsepriteFrame,
  visible: Set<AsepriteLayer>,
): Item[] {
  if ([...cels.keys()].some((index) => index >= layers.length)) throw damaged(FORMAT, 'a cel is on no layer')
  const within = (parent: AsepriteLayer | undefined, depth: number): Item[] => {
    if (depth > DEEPEST_GROUP) throw unsupported(FORMAT, `groups nested over ${DEEPEST_GROUP} deep`)
    const siblings = [...layers.entries()].filter(([, layer]) => !composesGroups || layer.parent === parent)
    const placed = siblings.flatMap(([index, layer], place) => {
      const cel = visible.has(layer) ? cels.get(index) : undefined
      const items = layer.isGroup && composesGroups ? within(layer, depth + 1) : []
      const item = cel ? { layer, cel } : items.length > 0 && { layer, items }
      if (item && layer.blendMode >= MIXES.length)
        throw unsupported(FORMAT, `blend mode ${layer.blendMode} on layer ${quoted(layer.name)}`)
      return item ? [{ item, place, zIndex: cel?.zIndex ?? 0 }] : []
    })
    return placed
      .sort((a, b) => a.place + a.zIndex - (b.place + b.zIndex) || a.zIndex - b.zIndex)
      .map(({ item }) => item)
  }
  return within(undefined, 0)
}
