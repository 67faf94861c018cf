// The `index.js` of a folder of modules.
import { identifierFrom } from './import-line.js'
import { GENERATED, literal } from './module.js'

/** The name of that file. */
export const INDEX = 'index.js'

/** The path of a module's types. */
export const typesPathOf = (path: string): string => path.replace(/\.(m?)js$/i, '.d.$1ts')

/**
 * Its text, which serves for its types too. `paths` are the modules', from the folder. `tiles/dry grass.js` is exported
 * as `tilesDryGrass`, and if that name is taken, with a number after it.
 */
export function indexText(paths: string[]): string {
  const stems = paths.map((path) => path.slice(0, -'.js'.length)).sort()
  const names = new Map<string, string>()
  const taken = new Set<string>()
  // A file whose name needs no change has the first right to it.
  const isPlain = (stem: string): boolean => identifierFrom(stem) === stem
  for (const stem of [...stems.filter(isPlain), ...stems.filter((each) => !isPlain(each))]) {
    const wanted = identifierFrom(stem)
    let name = wanted
    for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`
    taken.add(name)
    names.set(stem, name)
  }
  const lineOf = (stem: string): string =>
    `export { default as ${names.get(stem)} } from ${literal(`./${stem}.js`)};\n`
  return GENERATED + stems.map(lineOf).join('')
}
