// Reads an atlas in any format, with the other files that it names.
import { basename, dirname, resolve } from 'node:path'
import { messageOf } from '../../errors.js'
import type { InputReader } from '../../files/inputs.js'
import { withSlashes } from '../../files/paths.js'
import { decodeText } from '../../files/text.js'
import { isXml } from '../../files/xml.js'
import type { Atlas, AtlasListing } from './atlas.js'
import { readJsonAtlas } from './json.js'
import { readLibgdxAtlas } from './libgdx.js'
import { readStarlingAtlas } from './starling.js'

/** The format is told by the content. A .json that is broken still gets JSON's errors. */
function readListing(path: string, reader: InputReader): AtlasListing {
  const { name, bytes } = reader.read(path)
  const text = decodeText(bytes)
  if (isXml(text)) return readStarlingAtlas(text, name)
  const isJson = /\.json$/i.test(path) || /^\s*([{[]\s*["{}\]/]|\/[/*])/.test(text)
  return isJson ? readJsonAtlas(text, name) : readLibgdxAtlas(text, name)
}

/** `image` is the path of the image that the atlas was asked for with, if that is a file. */
export function readAtlas(path: string, image: string | undefined, reader: InputReader): Atlas {
  const { pageNames, relatedFiles = [], ...listing } = readListing(path, reader)
  const beside = (name: string): string => resolve(dirname(path), withSlashes(name))
  // Exporters often record a name that the image no longer has, so a lone page is always the given image.
  const isGiven = (name: string): boolean =>
    pageNames.length === 1 || basename(beside(name)).toLowerCase() === basename(image ?? '').toLowerCase()
  const given = pageNames.findIndex(isGiven)
  const pages = pageNames.map((name, page) => (page === given ? undefined : reader.read(beside(name))))
  const atlas: Atlas = { ...listing, pages, warnings: [] }

  // For PixiJS, each page has a JSON of its own that names the others.
  for (const related of new Set(relatedFiles.map(beside))) {
    if (related === resolve(path)) continue
    try {
      const other = readListing(related, reader)
      const first = pages.length
      pages.push(...other.pageNames.map((name) => reader.read(beside(name))))
      atlas.regions = atlas.regions.concat(
        other.regions.map((each) => ({ ...each, page: first + each.page })),
      )
      atlas.animations = [...(atlas.animations ?? []), ...(other.animations ?? [])]
    } catch (error) {
      atlas.warnings.push(`a page of the atlas is left out. ${messageOf(error)}`)
    }
  }
  return atlas
}
