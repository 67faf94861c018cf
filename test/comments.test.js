import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import manifest from '../package.json' with { type: 'json' }
import { REPOSITORY } from './support/files.js'

test('every public export, field and member has a doc comment', () => {
  const entries = Object.values(manifest.exports)
    .filter((entry) => entry.default)
    .map(({ types }) => join(REPOSITORY, types))
  const program = ts.createProgram(entries, {
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ['lib.es5.d.ts'],
  })
  const checker = program.getTypeChecker()
  const isOurs = (symbol) =>
    symbol.declarations?.some(
      (node) =>
        node.getSourceFile().fileName.includes('/dist/src/') ||
        node.getSourceFile().fileName.includes('/dist/plugin/'),
    )

  const symbols = entries.flatMap((entry) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .flatMap((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
        const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isOurs)
        return exported.name === 'module.exports' ? [] : [symbol, ...members]
      }),
  )
  const bare = symbols.filter(
    (symbol) => !symbol.name.startsWith('#') && symbol.getDocumentationComment(checker).length === 0,
  )
  expect(bare.map((symbol) => `${symbol.parent?.name}.${symbol.name}`)).toEqual([])
  expect(symbols.length).toBeGreaterThan(100)
})
