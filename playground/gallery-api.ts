// Lets the page run the real converter with any options, and tells it when an image is saved.
import { readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { convert } from 'tsprite'
import type { Plugin } from 'vite'

export function galleryApi(): Plugin {
  return {
    name: 'gallery-api',
    configureServer({ config, middlewares, watcher, ws }) {
      const folder = join(config.root, 'art')
      const files = (): string[] =>
        readdirSync(folder)
          .filter((name) => /\.png$/i.test(name))
          .sort()

      async function answer({ pathname, searchParams }: URL): Promise<unknown> {
        const file = decodeURIComponent(pathname.slice(1))
        if (file === '') return files()
        if (!files().includes(file)) throw new Error(`${file} is not in playground/art.`)
        return convert(join(folder, file), Object.fromEntries(searchParams))
      }

      middlewares.use('/api/sprites', (request, response) => {
        response.setHeader('Content-Type', 'application/json')
        answer(new URL(request.url ?? '/', 'http://playground')).then(
          (result) => response.end(JSON.stringify(result)),
          (error: Error) =>
            response.end(JSON.stringify({ error: error.message.replace(config.root, 'playground') })),
        )
      })

      // An editor may save in several writes, of which the watcher reports only the first.
      const SETTLE_MS = 80
      watcher.on('all', (_event, path) => {
        if (dirname(path) === folder) setTimeout(() => ws.send('art-saved', basename(path)), SETTLE_MS)
      })
    },
  }
}
