// What Vite's dev server needs besides imports: it has no bundle, so assets are served and written here.
import { posix } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Connect, ResolvedConfig, ViteDevServer } from 'vite'
import { messageOf } from '../../src/compiler/errors.js'
import type { Folder } from '../../src/compiler/folder/config.js'
import type { Delivery } from '../../src/compiler/import.js'
import { literal } from '../../src/compiler/output/module.js'
import type { Asset } from '../../src/compiler/output/strings.js'
import { FolderSet } from '../core/folders.js'
import { loosePath, urlPath, writeLoose } from '../core/location.js'
import type { Project } from '../core/project.js'

/** The server starts after this long even if a large folder is still being built. */
const LONGEST_START_MS = 2000
/** As Vite's own watcher. */
const POLL_MS = 100

/** The assets of imports and folders, as the dev server serves them. */
export class DevAssets {
  /** By path from the site's base. */
  readonly #served = new Map<string, string>()

  /** A browser gets a URL; code that runs in Node gets a real file. */
  async deliver(config: ResolvedConfig, id: string, asset: Asset, isBrowser: boolean): Promise<Delivery> {
    if (!isBrowser) return writeLoose(config.cacheDir, id, asset)
    const path = loosePath(id, asset)
    this.#served.set(`@${path}`, asset.content)
    return { location: literal(`${config.server.origin ?? ''}${config.base}@${urlPath(path)}`) }
  }

  /** Gives what `configureServer` returns. */
  async attach(server: ViteDevServer, folders: Folder[], project: Project): Promise<() => void> {
    const { base, build } = server.config
    const set = new FolderSet(folders, project, build.outDir)
    const { watch, headers } = server.config.server
    const polling = watch?.usePolling
      ? {
          usePolling: true,
          interval: watch.interval ?? POLL_MS,
          binaryInterval: watch.binaryInterval ?? watch.interval ?? POLL_MS,
        }
      : {}
    const built = (watch === null ? set.buildOnce(true) : set.buildAndWatch(polling)).catch((error) =>
      project.log.error(messageOf(error)),
    )

    // On a restart the new server is set up before the old one closes, and in middleware mode there is no
    // HTTP server to listen to. But every way of ending a server closes its watcher, so ours go with that.
    const { watcher } = server
    const close = watcher.close.bind(watcher)
    watcher.close = async () => {
      await Promise.all([close(), built.then(() => set.close())])
    }

    const find = async (path: string): Promise<string | Buffer | undefined> => {
      if (this.#served.has(path)) return this.#served.get(path)
      await built
      const outputs = set.builders.map(({ files }, i) =>
        files.get(posix.relative(posix.join('/', folders[i].to), `/${path}`)),
      )
      return outputs.find((output) => output)?.content
    }
    const serve: Connect.NextHandleFunction = (request, response, next) => {
      // By now Vite has cut the base off the URL, or taken it for a page's.
      const path = assetPath(request.originalUrl ?? '', base)
      if (path === undefined) return next()
      find(path).then((content) => {
        if (content === undefined) return next()
        response
          .writeHead(200, {
            'Content-Type': 'text/plain; charset=utf-8',
            'Cache-Control': 'no-cache',
            ...headers,
          })
          .end(content)
      }, next)
    }
    await Promise.race([built, sleep(LONGEST_START_MS, undefined, { ref: false })])
    // After the server's own middleware, so that allowedHosts and CORS have had their say.
    return () => void server.middlewares.use(serve)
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
