// Lets the page run the real converter, and tells it when an image is saved.
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { createRequire } from 'node:module'
import { basename, dirname, join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { convert } from 'tsprite'
import type { Plugin } from 'vite'

const MANIFEST = createRequire(import.meta.url).resolve('tsprite/package.json')
const COMMAND = join(
  dirname(MANIFEST),
  (JSON.parse(readFileSync(MANIFEST, 'utf8')) as { bin: { tsprite: string } }).bin.tsprite,
)
/** What the page sets. Other options could name files on this machine. */
const OPTIONS = [
  'frame',
  'delay',
  'w',
  'h',
  'kernel',
  'key',
  'scale',
  'filter',
  'colors',
  'threshold',
  'mode',
  'as',
  'name',
]
const MOST_BYTES = 20_000_000
/** An editor may save in several writes, of which the watcher reports only the first. */
const SETTLE_MS = 80

/** The `.bat` or `.txt` that the command makes of an image. */
function assetOf(image: Buffer, options: [string, string][]): Buffer {
  const flags = options.map(([name, value]) => `--${name}=${value}`)
  const run = spawnSync(process.execPath, [COMMAND, '-', ...flags], { input: image, maxBuffer: Infinity })
  if (run.status !== 0) throw new Error(String(run.stderr))
  return run.stdout
}

/** `GET /` lists the images, and `GET /name` gives one. `POST /?options` converts the image that it is sent. */
async function answer(request: IncomingMessage, folder: string): Promise<string | Buffer> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://playground')
  if (request.method === 'POST') {
    if (!(Number(request.headers['content-length']) <= MOST_BYTES))
      throw new Error('It is larger than 20 MB.')
    const image = await buffer(request)
    const options = [...searchParams].filter(([name]) => OPTIONS.includes(name))
    return searchParams.has('as')
      ? assetOf(image, options)
      : JSON.stringify(await convert(image, Object.fromEntries(options)))
  }
  const files = readdirSync(folder).filter((name) => /\.png$/i.test(name))
  const file = decodeURIComponent(pathname.slice(1))
  if (file === '') return JSON.stringify(files.sort())
  if (!files.includes(file)) throw new Error(`${file} is not in playground/art.`)
  return readFileSync(join(folder, file))
}

export function galleryApi(): Plugin {
  return {
    name: 'gallery-api',
    configureServer({ config, middlewares, watcher, ws }) {
      const folder = join(config.root, 'art')
      middlewares.use('/api', (request, response) => {
        response.setHeader('Content-Type', 'application/octet-stream').setHeader('Cache-Control', 'no-store')
        answer(request, folder).then(
          (result) => response.end(result),
          (error: Error) => response.writeHead(400).end(error.message.replace(config.root, 'playground')),
        )
      })
      watcher.on('all', (_event, path) => {
        if (dirname(path) === folder) setTimeout(() => ws.send('art-saved', basename(path)), SETTLE_MS)
      })
    },
  }
}
