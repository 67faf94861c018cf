// What an output folder should hold: this build's assets, and those that outlive it.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isInside, relativePath } from '../files/paths.js'
import { type Assets, assetsOnDisk } from './assets.js'
import type { PlacedFolder } from './config.js'
import type { OutputFile } from './output.js'
import type { FolderRecord } from './record.js'
import type { SpriteScript } from './shared-files.js'
import { notingErrors, type Contents, type Store } from './store.js'

/** From a job's `id` to its key in the record, which is its path from the output folder. */
export function recordKeys({ from, to }: PlacedFolder): (id: string) => string {
  if (isInside(from, to)) return (id) => relativePath(to, join(from, id))
  // Here all paths start alike, and a save need not work that out for each.
  const start = relativePath(to, from)
  return (id) => `${start}/${id}`
}

/** The file at `path` in the output folder, unless tsprite wrote it or would write just that. */
export function usersFile(
  store: Store,
  { files }: FolderRecord,
  path: string,
  wanted: OutputFile,
): Buffer | undefined {
  const present = notingErrors([], () => store.read(path))
  return present && ![wanted.digest, ...(files.get(path) ?? [])].includes(present.digest)
    ? present.content
    : undefined
}

/** By a job's `id`. */
interface Outcome {
  ids: string[]
  current: ReadonlyMap<string, Assets>
  failures: ReadonlyMap<string, unknown>
}

/** The sprites' own files, and their scripts by variable. */
export function spriteContents(
  folder: PlacedFolder,
  store: Store,
  record: FolderRecord,
  { ids, current, failures }: Outcome,
): { contents: Contents; scripts: Map<string, SpriteScript> } {
  const contents: Contents = { files: new Map(), sprites: new Map() }
  const scripts = new Map<string, SpriteScript>()
  const recordedAs = recordKeys(folder)
  const add = (source: string, assets: Assets | undefined): void => {
    if (!assets || [...assets.files.keys()].some((path) => contents.files.has(path))) return
    contents.sprites.set(source, assets.record)
    for (const [path, output] of assets.files) {
      contents.files.set(path, output)
      const { variable, strings = [] } = assets.record
      if (path.endsWith('.bat') && variable) scripts.set(variable, { path, content: output.content, strings })
    }
  }

  for (const id of ids) if (!failures.has(id)) add(recordedAs(id), current.get(id))
  // A broken image keeps its last good assets.
  for (const id of failures.keys()) {
    const source = recordedAs(id)
    add(source, current.get(id) ?? assetsOnDisk(store, record.sprites.get(source)))
  }
  // So does an image of another folder that builds into the same place.
  for (const [source, sprite] of record.sprites) {
    if (contents.sprites.has(source)) continue
    const file = resolve(folder.to, sprite.variant ? source.slice(0, source.lastIndexOf('?')) : source)
    if (!isInside(folder.from, file) && existsSync(file)) add(source, assetsOnDisk(store, sprite))
  }
  return { contents, scripts }
}
