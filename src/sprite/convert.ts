import { fileURLToPath } from 'node:url'
import { toSprite } from './animate.js'
import { compile } from './compile.js'
import { about } from '../errors.js'
import { inputPaths } from '../files/inputs.js'
import type { RawImage } from '../image/picture.js'
import { readSource, sourceInMemory } from '../image/source.js'
import { readOptions, settle } from '../options/resolve.js'
import type { Options } from '../options/public.js'
import type { Sprite } from './sprite.js'

/** A path or `file:` URL, the bytes of an image file, or RGBA pixels. */
export type Source = string | URL | Uint8Array | ArrayBuffer | RawImage

/** Turns an image into the strings that draw it at the cursor. Fails with a `TspriteError`. */
export async function convert(source: Source, options?: Options): Promise<Sprite> {
  const input =
    source instanceof URL ? pathOf(source) : source instanceof ArrayBuffer ? new Uint8Array(source) : source
  try {
    const settings = settle(readOptions(options))
    const inputs =
      typeof input === 'string'
        ? await readSource(inputPaths(input, settings))
        : await sourceInMemory(input, settings)
    return await toSprite(await compile(inputs, settings))
  } catch (error) {
    throw about(typeof input === 'string' ? input : undefined, error)
  }
}

/** Any other kind of URL is left as it is, to fail as a file that does not exist. */
const pathOf = (url: URL): string => (url.protocol === 'file:' ? fileURLToPath(url) : url.href)
