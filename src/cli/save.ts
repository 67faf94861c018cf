import fs from 'node:fs'
import { dirname } from 'node:path'
import { fileError, TspriteError } from '../compiler/errors.js'
import { writeAtomic } from '../compiler/files/write.js'
import { isArtName } from '../compiler/kinds.js'
import { typesPathOf } from '../compiler/output/module-index.js'
import { GENERATED } from '../compiler/output/module.js'
import type { Standalone } from '../compiler/standalone.js'
import { log } from './log.js'
import { checkOutName, isDevice } from './windows.js'

/** Paths do not tell: letter case, short names and hard links all give a file another. Some drives number none. */
function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => fs.statSync(path, { bigint: true }))
  return (
    (a.ino !== 0n && a.ino === b.ino && a.dev === b.dev) ||
    fs.realpathSync.native(one) === fs.realpathSync.native(other)
  )
}

/** Writes where `--out` points, unless that is an image. */
export async function saveOutput(
  path: string,
  content: string,
  append: boolean,
  image: string | undefined,
): Promise<void> {
  try {
    if (isDevice(path, 'nul')) return
    if (isDevice(path, 'con')) return void process.stdout.write(content)
    checkOutName(path)
    const target = fs.statSync(path, { throwIfNoEntry: false })
    const isSource = target?.isFile() && image !== undefined && isSameFile(path, image)
    if (isSource || (target?.isFile() && isArtName(fs.realpathSync(path)))) {
      const problem = `this is ${isSource ? 'the image itself' : 'an image'}, which would be lost. Give --out another name.`
      throw new TspriteError('FILE', problem, { file: path })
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

/** Writes a module where `--out` points, and its types beside it. */
export async function saveModule(
  out: string,
  { code, types }: Standalone,
  image: string | undefined,
): Promise<void> {
  await saveOutput(out, code, false, image)
  const path = typesPathOf(out)
  if (path === out) return
  if (fs.existsSync(path) && !fs.readFileSync(path, 'utf8').startsWith(GENERATED.trim()))
    log.warn(`${path}: tsprite did not write it, so it is left alone. Delete it to get the module's types.`)
  else await saveOutput(path, types, false, image)
}
