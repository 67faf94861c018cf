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
    'src/art/pixel.ts',
    "import type { Canvas } from './canvas.js'",
    'src/art/pixel.ts → src/art/canvas.ts → src/art/pixel.ts',
  ],
  [
    'src/maps/new.ts',
    "export { Stage } from '../runtime/stage/stage.js'",
    'src/maps/ may not import src/runtime/',
  ],
  [
    'src/cli/new.ts',
    "await import('../../plugin/core/typing.js')",
    'src/cli/ may not import plugin/core/typing.ts',
  ],
  ['src/runtime/new.ts', "import 'node:fs'", 'src/runtime/ may not import node:fs'],
  ['src/new/new.ts', "import '../shapes.js'", 'in no layer'],
])('%s may not have %s', (file, code, message) => {
  const faults = new Linter({ cwd: REPOSITORY }).verify(code, CONFIG, REPOSITORY + file)
  expect(faults.map((fault) => fault.message)).toEqual([expect.stringContaining(message)])
})
