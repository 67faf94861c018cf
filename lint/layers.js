// What each part of the source may import besides its own files, by how the paths start.

/** The compiler's files and folders, lowest first. Each stands only on those before it. */
const COMPILER =
  'errors limits package color encode options files kinds image sheets fonts maps frames workers sprite output import standalone folder'
    .split(' ')
    .map((name) => `src/compiler/${name}`)

/** The first entry that a file matches counts. */
export const LAYERS = {
  'src/shared/': [],
  'src/runtime/': ['src/shared/'],
  // The table of file kinds names the readers, which it loads on demand.
  'src/compiler/kinds.ts': ['src/compiler/'],
  // The encoder is pure: cells in, string out.
  'src/compiler/encode/': ['src/shared/', 'src/compiler/color/'],
  ...Object.fromEntries(
    COMPILER.map((part, i) => [part, ['src/shared/', ...COMPILER.slice(0, i), 'a package']]),
  ),
  'src/compiler/': ['src/shared/', 'a package'],
  'src/index.ts': ['src/shared/', 'src/compiler/'],
  'plugin/': ['src/shared/', 'src/runtime/', 'src/compiler/', 'a package'],
  'src/cli/': ['src/', 'plugin/', 'a package'],
}
