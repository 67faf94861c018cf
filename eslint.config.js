import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const forbid = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
})

export default defineConfig(
  { ignores: ['**/dist', '**/tsprite-env.d.ts'] },
  js.configs.recommended,
  // Escape sequences are what this project is about.
  { rules: { 'no-control-regex': 'off' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['{src,plugin,playground}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['client.d.ts'], extends: [typescript.configs.recommended] },
  forbid(['src/**'], '^(vite|rollup|rolldown)$|/plugin/', 'The converter knows no bundler.'),
  forbid(['src/encode/**'], '^(?!\\./|\\.\\./(color/|random))', 'The encoder is pure: cells in, string out.'),
  forbid(['src/runtime/**'], '^(?!\\./)', 'The runtime ships inside games, and depends on nothing.'),
)
