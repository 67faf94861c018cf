// Finds a BMFont's images. Game engines load them by other means, so the name in the file is often stale.
import { dirname, join, parse } from 'node:path'
import type { Point, Size } from '../../../shared/shapes.js'
import { TspriteError } from '../../errors.js'
import type { DocumentContext, InputFile, InputReader } from '../../files/inputs.js'
import { folded, namesIn } from '../../files/linked.js'
import { withSlashes } from '../../files/paths.js'
import { decodeText } from '../../files/text.js'
import { sizeText } from '../../image/geometry.js'
import { readLibgdxAtlas } from '../../sheets/atlas/libgdx.js'

/** An image, and where the page's top left lies on it. */
export interface FoundPage {
  file: InputFile
  origin: Point
  /** The size that the image should have, unless the page is only a region of it. */
  statedSize?: string
  /** Why it may be the wrong one. */
  warning?: string
}

/** What a font says of its page number `index`, of which it has `count`. It may give no name, and NaN for the size. */
interface WantedPage {
  name: string
  index: number
  count: number
  size: Size
}

const CORNER = { x: 0, y: 0 }
/** What fonts' pages are saved as. An editor's own file of that name would not be the page. */
const PAGE_NAME = /\.(png|tga|bmp|gif|webp)$/i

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

/** The images beside the font at `path` that are called `stem`. */
const imagesCalled = (stem: string, path: string): string[] =>
  namesIn(dirname(path))
    .filter((each) => PAGE_NAME.test(each) && stemOf(each) === stem)
    .map((each) => join(dirname(path), each))

/** The names that a page has if it was renamed along with its font. */
const ownStems = ({ index, count }: WantedPage, path: string): string[] => [
  ...(count === 1 ? [stemOf(path)] : []),
  `${stemOf(path)}_${index}`,
]

/** The image or the region that the page's name, or else the font's own, leads to. */
function firstMeaning(wanted: WantedPage, path: string, reader: InputReader): InputFile | FoundPage {
  const { name } = wanted
  if (name !== '' && reader.lookUp(name, path).candidates.length > 0)
    return reader.readNamed('page', name, path)

  const atlases = namesIn(dirname(path)).filter((each) => /\.atlas(\.txt)?$/i.test(each))
  for (const stem of [stemOf(name), ...ownStems(wanted, path)].filter(Boolean)) {
    const [image] = imagesCalled(stem, path)
    if (image) return reader.read(image)
    for (const atlas of atlases) {
      const found = regionIn(join(dirname(path), atlas), stem, reader)
      if (found) return found
    }
  }
  return reader.readNamed('page', name || `${parse(path).name}.png`, path)
}

/** Finds a page of the font at `path`. A font that has been renamed may still name the page of another. */
export async function findPage(
  wanted: WantedPage,
  { path, reader, sizeOf }: DocumentContext,
): Promise<FoundPage> {
  const file = firstMeaning(wanted, path, reader)
  if ('origin' in file) return file
  // Some writers put 0 or 1 here, for want of the size.
  const statedSize = wanted.size.width > 1 && wanted.size.height > 1 ? sizeText(wanted.size) : undefined
  const page = { file, origin: CORNER, statedSize }
  const stems = ownStems(wanted, path)
  const others = stems.includes(stemOf(file.name)) ? [] : stems.flatMap((stem) => imagesCalled(stem, path))
  if (others.length === 0) return page

  const sizeIn = (image: InputFile): Promise<string | undefined> =>
    sizeOf(image).then((size) => size && sizeText(size))
  const size = await sizeIn(file)
  const rightSize = statedSize ?? size
  for (const other of others.map((each) => reader.read(each))) {
    if (Buffer.compare(other.bytes, file.bytes) === 0 || (await sizeIn(other)) !== rightSize) continue
    if (size !== rightSize) return { ...page, file: other }
    const warning = `it names the page ${file.name}, but ${other.name} has the font's own name and the same size. If that is its page, name it in the font, and otherwise rename it.`
    return { ...page, warning }
  }
  return page
}
