import fs from 'node:fs'
import { dirname } from 'node:path'
import { fileError, TspriteError, writeAtomic } from '../core.js'

/** Writes where `--out` points, unless that is the image itself. */
export async function saveOutput(
  path: string,
  content: string,
  append: boolean,
  image: string | undefined,
): Promise<void> {
  try {
    const target = fs.statSync(path, { throwIfNoEntry: false })
    if (target && image !== undefined && fs.realpathSync(path) === fs.realpathSync(image)) {
      throw new TspriteError(
        'FILE',
        'this is the image itself, which would be lost. Give --out another name.',
        { file: path },
      )
    }
    if (target) fs.accessSync(path, fs.constants.W_OK)
    else fs.mkdirSync(dirname(path), { recursive: true })
    // A device or a pipe must be written to, not replaced; and a link must stay a link.
    if (append || (target && !target.isFile())) fs.writeFileSync(path, content, { flag: 'a' })
    else await writeAtomic(target ? fs.realpathSync(path) : path, content, path)
  } catch (error) {
    throw fileError('write', path, error)
  }
}
