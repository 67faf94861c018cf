// An ESLint plugin of two rules on imports. Unlike the usual ones, they count imports of types and `import()` too.
import fs from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import ts from 'typescript'

/** What a file imports: where that stands in its text, and the source file that it means or else the package's name. */
function importsOf(file, text = fs.readFileSync(file, 'utf8')) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName, pos }) => {
    const isLocal = fileName.startsWith('.')
    return {
      at: pos,
      isLocal,
      target: isLocal ? resolve(dirname(file), fileName.replace(/\.js$/, '.ts')) : fileName,
    }
  })
}

/** By file. One run asks for each many times over. */
const known = new Map()

function filesImportedBy(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs
  if (changed === undefined) return []
  if (known.get(file)?.changed !== changed)
    known.set(file, {
      changed,
      files: importsOf(file).flatMap(({ isLocal, target }) => (isLocal ? target : [])),
    })
  return known.get(file).files
}

/** The files on the shortest way from one to another, both included, if there is a way. */
function wayBetween(from, to) {
  const ways = new Map([[from, [from]]])
  for (const [file, way] of ways) {
    if (file === to) return way
    for (const next of filesImportedBy(file)) if (!ways.has(next)) ways.set(next, [...way, next])
  }
  return undefined
}

/** A rule that reports what `faultOf` says of each import. */
const rule = (faultOf) => ({
  meta: { schema: false },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd, options } = context
      const nameOf = (file) => relative(cwd, file).replaceAll('\\', '/')
      for (const each of importsOf(filename, sourceCode.text)) {
        const message = faultOf(filename, each, nameOf, ...options)
        if (message) context.report({ loc: sourceCode.getLocFromIndex(each.at), message })
      }
    },
  }),
})

const noCycles = rule((file, { isLocal, target }, nameOf) => {
  const way = isLocal && wayBetween(target, file)
  return way && `These import each other: ${[file, ...way].map(nameOf).join(' → ')}.`
})

/** Its option is the table in layers.js. */
const layers = rule((file, { isLocal, target }, nameOf, table) => {
  const name = isLocal ? nameOf(target) : `a package, ${target}`
  const [layer, allowed] = Object.entries(table).find(([start]) => nameOf(file).startsWith(start)) ?? []
  if (!layer) return 'This file is in no layer. Add its folder to lint/layers.js.'
  if ([layer, ...allowed].some((start) => name.startsWith(start))) return undefined
  return `${layer} may not import ${name}. lint/layers.js says what lies below it.`
})

export default { rules: { 'no-cycles': noCycles, layers } }
