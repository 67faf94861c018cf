import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'
import imports from './lint/imports.js'
import { LAYERS } from './lint/layers.js'

const NODE_ONLY = Object.keys(globals.node).filter((name) => !(name in globals.browser))

export default defineConfig(
  { ignores: ['**/dist', 'modules', '.stryker-tmp', '**/tsprite-env.d.ts'] },
  js.configs.recommended,
  // Escape sequences are what this project is about.
  { rules: { 'no-control-regex': 'off' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['examples/web/main.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['{src,plugin,playground}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-restricted-syntax': ['error', { selector: '[accessibility="private"]', message: 'Write #name.' }],
    },
  },
  { files: ['client.d.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{src,plugin}/**/*.ts'],
    plugins: { imports },
    rules: { 'imports/no-cycles': 'error', 'imports/layers': ['error', LAYERS] },
  },
  {
    files: ['src/{shared,runtime}/**', 'src/compiler/{color,encode}/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...NODE_ONLY.map((name) => ({ name, message: 'This runs in a browser too.' })),
      ],
    },
  },
)
