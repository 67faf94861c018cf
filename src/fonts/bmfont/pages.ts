// Finds a BMFont's images. Game engines load them by other means, so the name in the file is often stale.
import { dirname, join, parse } from 'node:path'
import { TspriteError } from '../../errors.js'
import type { InputFile, InputReader } from '../../files/inputs.js'
import { folded, namesIn } from '../../files/linked.js'
import { withSlashes } from '../../files/paths.js'
import { decodeText } from '../../files/text.js'
import type { Point } from '../../shapes.js'
import { readLibgdxAtlas } from '../../sheets/atlas/libgdx.js'

/** An image, and where the page's top left lies on it. */
export interface FoundPage {
  file: InputFile
  origin: Point
}

const CORNER = { x: 0, y: 0 }
const IMAGE_NAME = /\.(png|tga|bmp|gif|webp)$/i

const stemOf = (path: string): string => folded(parse(withSlashes(path)).name)

/** A libGDX game packs a font's page into the atlas of its skin, as a region with that page's name. */
function regionIn(atlasPath: string, stem: string, reader: InputReader): FoundPage | undefined {
  const { name, bytes } = reader.read(atlasPath)
  const text = decodeText(bytes)
  if (!folded(text).includes(stem.replace(/_\d+$/, ''))) return undefined
  const { regions, pageNames } = readLibgdxAtlas(text, name)
  const region = regions.find((each) => folded(each.name.split('/').at(-1) ?? '') === stem)
  if (!region) return undefined
  if (region.turn)
    throw new TspriteError('IMAGE', `its page is turned in ${name}. Pack the atlas without rotation.`)
  const origin = { x: region.rect.x - region.offset.x, y: region.rect.y - region.offset.y }
  return { file: reader.readNamed('page', pageNames[region.page], atlasPath), origin }
}

/** `name` is what the font at `path` calls its page number `index`, if anything. It has `count` of them. */
export function findPage(
  name: string,
  [index, count]: number[],
  path: string,
  reader: InputReader,
): FoundPage {
  const asNamed = (): FoundPage => ({
    file: reader.readNamed('page', name || `${parse(path).name}.png`, path),
    origin: CORNER,
  })
  if (name !== '' && reader.lookUp(name, path).candidates.length > 0) return asNamed()

  const beside = namesIn(dirname(path))
  const own = stemOf(path)
  for (const stem of [stemOf(name), ...(count === 1 ? [own] : []), `${own}_${index}`].filter(Boolean)) {
    const image = beside.find((each) => IMAGE_NAME.test(each) && stemOf(each) === stem)
    if (image) return { file: reader.read(join(dirname(path), image)), origin: CORNER }
    for (const atlas of beside.filter((each) => /\.atlas(\.txt)?$/i.test(each))) {
      const found = regionIn(join(dirname(path), atlas), stem, reader)
      if (found) return found
    }
  }
  return asNamed()
}
