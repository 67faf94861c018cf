// Lets the page run the real converter, and tells it when an image is saved.
import { execFile } from 'node:child_process'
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
  'frames',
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

/** What a request gets. Only an asset has `warnings`, since a sprite holds its own. */
interface Answer {
  body: string | Buffer
  warnings?: string[]
}

/** The `.bat` or `.txt` that the command makes of an image. */
function assetOf(image: Buffer, options: [string, string][]): Promise<Answer> {
  const args = [COMMAND, '-', ...options.map(([name, value]) => `--${name}=${value}`)]
  return new Promise((resolve, reject) => {
    const settings = { encoding: 'buffer', maxBuffer: Infinity } as const
    const command = execFile(process.execPath, args, settings, (error, body, said) => {
      if (error) reject(new Error(String(said)))
      else resolve({ body, warnings: String(said).match(/(?<=^tsprite: warning: [^:]*: ).*/gm) ?? [] })
    })
    // A command that refuses its flags reads nothing.
    command.stdin?.on('error', () => undefined).end(image)
  })
}

/** `GET /` lists the images, and `GET /name` gives one. `POST /?options` converts the image that it is sent. */
async function answer(request: IncomingMessage, folder: string): Promise<Answer> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://playground')
  if (request.method === 'POST') {
    if (!(Number(request.headers['content-length']) <= MOST_BYTES))
      throw new Error('It is larger than 20 MB.')
    const image = await buffer(request)
    const options = [...searchParams].filter(([name]) => OPTIONS.includes(name))
    if (/^(bat|txt)$/.test(searchParams.get('as') ?? '')) return assetOf(image, options)
    return { body: JSON.stringify(await convert(image, Object.fromEntries(options))) }
  }
  const files = readdirSync(folder).filter((name) => /\.png$/i.test(name))
  const file = decodeURIComponent(pathname.slice(1))
  if (file === '') return { body: JSON.stringify(files.sort()) }
  if (!files.includes(file)) throw new Error(`${file} is not in playground/art.`)
  return { body: readFileSync(join(folder, file)) }
}

export function galleryApi(): Plugin {
  return {
    name: 'gallery-api',
    configureServer({ config, middlewares, watcher, ws }) {
      const folder = join(config.root, 'art')
      middlewares.use('/api', (request, response) => {
        response.setHeader('Content-Type', 'application/octet-stream').setHeader('Cache-Control', 'no-store')
        answer(request, folder).then(
          ({ body, warnings = [] }) =>
            response.setHeader('Warnings', encodeURIComponent(JSON.stringify(warnings))).end(body),
          (error: Error) => response.writeHead(400).end(error.message.replace(config.root, 'playground')),
        )
      })
      watcher.on('all', (_event, path) => {
        if (dirname(path) === folder) setTimeout(() => ws.send('art-saved', basename(path)), SETTLE_MS)
      })
    },
  }
}
