// What each part of the source may import, besides its own files. All are given by how their paths start, and the first
// entry that a file matches counts. Each layer stands only on those before it.
const inSource = (names) => names.split(' ').map((name) => `src/${name}`)

/** The files at the top of src/ that need nothing else. The first few may ship inside a game. */
const SMALL = inSource('shapes.ts mistake.ts printable.ts wide.ts widths.ts')
const BASE = [...SMALL, ...inSource('errors.ts limits.ts version.ts color/ art/')]
const READERS = [...BASE, ...inSource('options/ files/'), 'node:']
const ENCODER = inSource('shapes.ts color/')
const COMPILER = [...READERS, ...inSource('image/ sheets/ fonts/ maps/ frames/ encode/ workers/ sprite/')]
const HOSTS = ['src/core.ts', 'src/runtime/', 'node:']

export const LAYERS = {
  ...Object.fromEntries(SMALL.map((file) => [file, SMALL])),
  'src/errors.ts': ['src/printable.ts'],
  'src/limits.ts': [],
  'src/version.ts': ['node:'],
  'src/color/': ['src/errors.ts'],
  'src/art/': [...SMALL, 'src/color/'],

  // The encoder is pure: cells in, string out. Its planner asks print/ for prices only.
  'src/encode/plan/': [
    ...ENCODER,
    ...inSource(
      'encode/grid encode/dialects encode/random encode/print/pen encode/print/prices encode/print/spelling',
    ),
  ],
  'src/encode/': ENCODER,

  // What ships inside a game has none of the compiler, and no package.
  'src/runtime/': [
    ...SMALL,
    ...inSource('art/ color/ encode/dialects.ts encode/print/csi.ts encode/sixel/format.ts'),
  ],

  'src/options/': [...BASE, 'src/files/paths.ts'],
  'src/files/': [...READERS, 'jsonc-parser', '@rgrove/parse-xml'],
  'src/image/': [...READERS, 'sharp'],
  'src/sheets/': [...READERS, 'src/image/'],
  'src/fonts/': [...READERS, ...inSource('image/ sheets/'), 'harfbuzzjs', 'woff2-encoder'],
  'src/maps/': [...READERS, 'src/image/'],
  'src/frames/': [...READERS, ...inSource('image/ sheets/ fonts/ maps/')],
  'src/workers/': [...READERS, ...inSource('frames/ encode/ image/shrink/')],
  'src/sprite/': COMPILER,
  'src/output/': COMPILER,
  'src/folder/': [...COMPILER, 'src/output/', 'chokidar', 'picomatch'],
  'src/preview/': [...COMPILER, ...inSource('output/ folder/')],
  'src/convert.ts': COMPILER,
  'src/index.ts': [...COMPILER, 'src/convert.ts'],
  'src/pipeline.ts': [...COMPILER, 'src/output/'],
  'src/core.ts': [...COMPILER, ...inSource('output/ folder/ preview/ pipeline.ts')],

  'plugin/core/': HOSTS,
  'plugin/dev/': [...HOSTS, 'plugin/', '@swc/wasm-typescript'],
  'plugin/': [...HOSTS, 'esbuild', 'magic-string', 'rollup', 'vite'],
  'src/cli/watch/': [...HOSTS, ...SMALL, ...inSource('cli/ art/ encode/sixel/format.ts')],
  'src/cli/': [...HOSTS, 'plugin/commands.ts'],
}
