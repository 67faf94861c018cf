// Reads an atlas in any format, with the other files that it names.
import { basename, resolve } from 'node:path'
import { messageOf } from '../../errors.js'
import type { InputReader } from '../../files/inputs.js'
import { folded } from '../../files/linked.js'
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
  // Exporters often record a name that the image no longer has, so a lone page is always the given image.
  const isGiven = (name: string): boolean =>
    pageNames.length === 1 || folded(basename(withSlashes(name))) === folded(basename(image ?? ''))
  const given = pageNames.findIndex(isGiven)
  const pages = pageNames.map((name, page) =>
    page === given ? undefined : reader.readNamed('page', name, path),
  )
  const atlas: Atlas = { ...listing, pages, warnings: [] }

  // For PixiJS, each page has a JSON of its own that names the others.
  const seen = new Set([resolve(path)])
  for (const relatedName of relatedFiles) {
    try {
      const related = reader.readNamed('related atlas', relatedName, path).path
      if (seen.has(related)) continue
      seen.add(related)
      const other = readListing(related, reader)
      const first = pages.length
      pages.push(...other.pageNames.map((name) => reader.readNamed('page', name, path)))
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
