// Node takes about half a millisecond to find and open each module, so the source ships as a few large ones.
import fs from 'node:fs'
import { isAbsolute, resolve } from 'node:path'
import { rollup } from 'rollup'

/** What package.json exports, and what `shippedUrl` is asked for. Each keeps its path, under dist/. */
const COMPILER = [
  'src/index',
  'src/cli/main',
  'src/compiler/workers/worker',
  'plugin/vite',
  'plugin/rollup',
  'plugin/esbuild',
  'plugin/register',
  'plugin/node/hooks',
  'plugin/node/sync-worker',
  'plugin/dev/client',
  'plugin/dev/reload-worker',
]
const RUNTIME = ['src/runtime/index', 'src/runtime/stage/index', 'src/runtime/terminal/index']

const inCompiler = (names) => names.split(' ').map((name) => `src/compiler/${name}`)

/**
 * Each chunk has these modules and all that they import, less what an earlier chunk has taken. So a job loads only the
 * chunks that it needs.
 */
const CHUNKS = {
  core: inCompiler('import output/declarations folder/config folder/report files/windows files/walk'),
  converter: inCompiler('standalone output/module-index sprite/to-art image/formats/png'),
  folders: inCompiler('folder/builder folder/watch'),
  formats: fs
    .readdirSync(`${import.meta.dirname}/../src/compiler/image/formats`)
    .filter((name) => !/^(png|sharp)/.test(name))
    .map(
      (name) => `src/compiler/image/formats/${name.endsWith('.ts') ? name.slice(0, -3) : `${name}/index`}`,
    ),
  maps: inCompiler('maps/read maps/image sheets/atlas/read'),
  fonts: inCompiler('fonts/bdf fonts/bmfont/read'),
  scenes: inCompiler('output/scene/level'),
  hosts: ['plugin/bundle/hooks', 'plugin/node/compiler'],
  outlines: inCompiler('fonts/outlines/read'),
  sharp: inCompiler('image/formats/sharp'),
  prompt: ['src/cli/image-command'],
  loader: ['plugin/node/modules', 'plugin/dev/pulse'],
  dev: ['src/cli/dev-command'],
  watch: ['src/cli/watch/command'],
}

const pathOf = (name) => resolve(`modules/${name}.js`)

function chunkChooser(chunks) {
  const chunkOf = new Map()
  return (wanted, { getModuleInfo }) => {
    const take = (id, chunk) => {
      if (chunkOf.has(id)) return
      chunkOf.set(id, chunk)
      for (const imported of getModuleInfo(id).importedIds) take(imported, chunk)
    }
    for (const [chunk, names] of Object.entries(chunks)) for (const name of names) take(pathOf(name), chunk)
    return chunkOf.get(wanted)
  }
}

async function write(entries, folder, chunks = {}) {
  const build = await rollup({
    input: Object.fromEntries(entries.map((name) => [name, pathOf(name)])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    treeshake: { moduleSideEffects: 'no-external' },
    // Chunks that import each other, above all, could run in the wrong order.
    onwarn({ message }) {
      throw new Error(message)
    },
  })
  await build.write({
    dir: 'dist',
    chunkFileNames: `${folder}/[name].js`,
    manualChunks: chunkChooser(chunks),
    hoistTransitiveImports: false,
  })
}

/** Joins modules/ into dist/. */
export async function bundle() {
  await write(COMPILER, 'compiler', CHUNKS)
  // Apart, so that none of the compiler can end up in a game.
  await write(RUNTIME, 'runtime')
}
