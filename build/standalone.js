// Copies the runtime's types into dist/standalone/, for the declarations of modules that must import nothing.
import fs from 'node:fs'
import ts from 'typescript'

const ROOTS = { font: 'FontMetrics', art: 'Art', level: 'Level' }
const SOURCES = ['shapes', 'art/art', 'art/font', 'art/level', 'art/tag']

function declaredTypes() {
  const files = SOURCES.map((name) => `dist/src/shared/${name}.d.ts`).map((path) =>
    ts.createSourceFile(path, fs.readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true),
  )
  const isType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)
  return new Map(
    files.flatMap(({ statements }) => statements.filter(isType)).map((node) => [node.name.text, node]),
  )
}

/** Each file has one type, and all those that it names. */
export function writeStandaloneTypes() {
  const types = declaredTypes()
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
  fs.mkdirSync('dist/standalone')
  for (const [kind, root] of Object.entries(ROOTS)) {
    const needed = new Set([types.get(root)])
    const visit = (node) => {
      if (ts.isIdentifier(node) && types.has(node.text)) needed.add(types.get(node.text))
      ts.forEachChild(node, visit)
    }
    for (const node of needed) visit(node)
    const texts = [...needed].map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()),
    )
    fs.writeFileSync(
      `dist/standalone/${kind}.txt`,
      texts.map((text) => `${text.replace(/^export /, '')}\n`).join(''),
    )
  }
}
