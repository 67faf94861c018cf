// What Vite's dev server needs besides imports: it has no bundle, so assets are served and written here.
import { existsSync } from 'node:fs'
import { join, posix, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Environment, ResolvedConfig, ViteDevServer } from 'vite'
import {
  type Asset,
  digest,
  type Folder,
  isInside,
  literal,
  messageOf,
  TspriteError,
  withSlashes,
  writeAtomic,
} from '../../src/core.js'
import { urlPath } from '../bundle/emit.js'
import type { Delivery } from '../core/imports.js'
import { FolderSet } from '../core/folders.js'
import type { Project } from '../core/project.js'

/** The server starts after this long even if a large folder is still being built. */
const LONGEST_START_MS = 2000

/** Vite gives a file in `public/` as a path from the site's root, which is no file at all. */
export function refusePublic({ publicDir }: ResolvedConfig, file: string): void {
  if (!publicDir || existsSync(file)) return
  const inPublic = join(publicDir, file)
  if (!isInside(publicDir, inPublic) || !existsSync(inPublic)) return
  const problem =
    'it is in public/, whose files are copied as they are and cannot be imported. Move it beside your source files.'
  throw new TspriteError('FILE', problem, { file })
}

/** Vite checks only the files that it loads itself, so any page could otherwise read any image on the disk. */
export async function refuseForbidden(config: Environment['config'], file: string): Promise<void> {
  const { isFileLoadingAllowed } = await import('vite')
  if (isFileLoadingAllowed(config, withSlashes(resolve(file)))) return
  throw new TspriteError(
    'FILE',
    'it is outside server.fs.allow, or does not exist. Check the path, or add its folder there.',
    { file },
  )
}

export class DevAssets {
  /** By path from the site's base. */
  private readonly served = new Map<string, string>()

  /** A browser gets a URL; code that runs in Node gets a real file. */
  async deliver(
    config: ResolvedConfig,
    id: string,
    { name, content }: Asset,
    isBrowser: boolean,
  ): Promise<Delivery> {
    const path = `tsprite/${digest(id).slice(0, 12)}/${name}`
    if (isBrowser) {
      this.served.set(`@${path}`, content)
      return { location: literal(`${config.server.origin ?? ''}${config.base}@${urlPath(path)}`) }
    }
    const file = join(config.cacheDir, path)
    await writeAtomic(file, content)
    return { location: literal(file) }
  }

  async attach(server: ViteDevServer, folders: Folder[], project: Project): Promise<void> {
    const { base, build } = server.config
    const set = new FolderSet(folders, project, build.outDir)
    const built = set.buildAndWatch().catch((error) => project.log.error(messageOf(error)))

    // On a restart the new server is set up before the old one closes, and in middleware mode there is no
    // HTTP server to listen to. But every way of ending a server closes its watcher, so ours go with that.
    const { watcher } = server
    const close = watcher.close.bind(watcher)
    watcher.close = async () => {
      await Promise.all([close(), built.then(() => set.close())])
    }

    const find = async (path: string): Promise<string | Buffer | undefined> => {
      if (this.served.has(path)) return this.served.get(path)
      await built
      const outputs = set.builders.map(({ files }, i) =>
        files.get(posix.relative(posix.join('/', folders[i].to), `/${path}`)),
      )
      return outputs.find((output) => output)?.content
    }
    server.middlewares.use((request, response, next) => {
      const path = assetPath(request.url ?? '', base)
      if (path === undefined) return next()
      find(path).then((content) => {
        if (content === undefined) return next()
        response
          .writeHead(200, { 'Content-Type': 'text/plain; charset=utf-8', 'Cache-Control': 'no-cache' })
          .end(content)
      }, next)
    })
    await Promise.race([built, sleep(LONGEST_START_MS, undefined, { ref: false })])
  }
}

/** The path from `base` that a request asks for, if it could be an asset of ours. */
function assetPath(url: string, base: string): string | undefined {
  const [path, query = ''] = url.split('?')
  // With "import" in its query, the request is for a module that Vite makes of some other file.
  if (!path.startsWith(base) || !/\.(txt|bat)$/.test(path) || /\bimport\b/.test(query)) return undefined
  try {
    return decodeURIComponent(path.slice(base.length))
  } catch {
    return undefined
  }
}
