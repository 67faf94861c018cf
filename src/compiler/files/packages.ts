// Finds installed packages, and reads their package.json.
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

type Manifest = Partial<
  Record<'dependencies' | 'devDependencies' | 'peerDependencies', Record<string, string>>
>

/** It is empty if the folder has none that can be read. */
export function manifestIn(folder: string): Manifest {
  try {
    return (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest | null) ?? {}
  } catch {
    return {}
  }
}

/** The real folder of the package that the file `from` gets by this name, whatever that package exports. */
export function packageFolder(name: string, from: string): string | undefined {
  const places = createRequire(from).resolve.paths('any') ?? []
  const found = places
    .map((place) => join(place, name))
    .find((each) => existsSync(join(each, 'package.json')))
  return found && realpathSync(found)
}

/** By this a package says that its own code imports sprites, for its user's bundler to compile. */
export const hasTspriteAsPeer = (folder: string): boolean =>
  manifestIn(folder).peerDependencies?.tsprite !== undefined
