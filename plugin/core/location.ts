// Expressions that tell a built program where its `.txt` or `.bat` is.
import { join } from 'node:path'
import { digest } from '../../src/compiler/files/cache.js'
import { writeAtomic } from '../../src/compiler/files/write.js'
import { literal } from '../../src/compiler/output/module.js'
import type { Asset } from '../../src/compiler/output/strings.js'

/** A path with forward slashes, escaped for a URL. */
export const urlPath = (path: string): string => path.split('/').map(encodeURIComponent).join('/')

/**
 * A path where the chunk is loaded from disk, as `fs` and cmd.exe need, and a URL elsewhere. `path` is an expression
 * for the way from the chunk.
 */
export function locationFromChunk(path: string, format: string): string {
  if (format === 'cjs') return `require('node:path').join(__dirname, ${path})`
  const isModule = format === 'es' || format === 'esm'
  const script = `typeof document === 'undefined' ? location.href : (document.currentScript || {}).src || document.baseURI`
  const asPath = `(url.host && '//' + url.host) + decodeURIComponent(url.pathname).replace(/^\\/(?=[a-z]:)/i, '')`
  const url = `new URL('./' + ${path}.split('/').map(encodeURIComponent).join('/'), ${isModule ? 'import.meta.url' : script})`
  const located = `((url) => url.protocol === 'file:' ? ${asPath} : url.href)(${url})`
  // A UMD file is CommonJS to Node.
  return isModule ? located : `(typeof __dirname === 'string' ? __dirname + '/' + ${path} : ${located})`
}

/** Where there is no bundle: the path that an import's asset has under some folder. */
export const loosePath = (id: string, { name }: Asset): string => `tsprite/${digest(id).slice(0, 12)}/${name}`

/** Writes an import's asset under `folder`, where there is no bundle to put it in. */
export async function writeLoose(folder: string, id: string, asset: Asset): Promise<{ location: string }> {
  const file = join(folder, loosePath(id, asset))
  await writeAtomic(file, asset.content)
  return { location: literal(file) }
}
