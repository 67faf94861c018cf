import fs from 'node:fs'
import { join } from 'node:path'
import { Linter } from 'eslint'
import typescript from 'typescript-eslint'
import { expect, test } from 'vitest'
import imports from '../lint/imports.js'
import { LAYERS } from '../lint/layers.js'
import { REPOSITORY } from './support/files.js'

const CONFIG = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { imports },
  rules: { 'imports/no-cycles': 'error', 'imports/layers': ['error', LAYERS] },
}

test.each([
  [
    'src/shared/art/pixel.ts',
    "import type { Canvas } from './canvas.js'",
    'src/shared/art/pixel.ts → src/shared/art/canvas.ts → src/shared/art/pixel.ts',
  ],
  [
    'src/compiler/maps/new.ts',
    "export { Stage } from '../../runtime/stage/stage.js'",
    'src/compiler/maps may not import src/runtime/',
  ],
  [
    'src/compiler/image/new.ts',
    "await import('../maps/read.js')",
    'src/compiler/image may not import src/compiler/maps/read.ts',
  ],
  ['src/runtime/new.ts', "import 'node:fs'", 'src/runtime/ may not import a package, node:fs'],
  ['src/new/new.ts', "import '../shared/shapes.js'", 'in no layer'],
])('%s may not have %s', (file, code, message) => {
  const faults = new Linter({ cwd: REPOSITORY }).verify(code, CONFIG, join(REPOSITORY, file))
  expect(faults.map((fault) => fault.message)).toEqual([expect.stringContaining(message)])
})

test('no two files export a type or a class of one name', () => {
  const names = ['src', 'plugin'].flatMap((top) =>
    fs
      .readdirSync(REPOSITORY + top, { recursive: true })
      .filter((path) => path.endsWith('.ts'))
      .flatMap(
        (path) =>
          fs
            .readFileSync(`${REPOSITORY}${top}/${path}`, 'utf8')
            .match(/(?<=^export (interface|type|class) )\w+/gm) ?? [],
      ),
  )
  expect(names.length).toBeGreaterThan(200)
  expect(names.filter((name, i) => names.indexOf(name) < i)).toEqual([])
})
