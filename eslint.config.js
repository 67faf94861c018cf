import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const forbid = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
})

const PURE = 'The encoder is pure: cells in, string out.'
const NODE_ONLY = Object.keys(globals.node).filter((name) => !(name in globals.browser))

export default defineConfig(
  { ignores: ['**/dist', '.stryker-tmp', '**/tsprite-env.d.ts'] },
  js.configs.recommended,
  // Escape sequences are what this project is about.
  { rules: { 'no-control-regex': 'off' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['examples/web/main.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['{src,plugin,playground}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['client.d.ts'], extends: [typescript.configs.recommended] },
  forbid(
    ['src/**'],
    '^(vite|rollup|rolldown|esbuild)$|/plugin/|/cli/|/core\\.js',
    'The converter knows no host.',
  ),
  forbid(['src/cli/**'], '^\\.\\./(?!core\\.js)', 'src/core.ts is the way in.'),
  forbid(['plugin/**'], '/src/(?!core\\.js)', 'src/core.ts is the way in.'),
  forbid(
    ['src/color/**'],
    '^(?!\\./|\\.\\./errors)',
    'Colour comes before options, and knows nothing of them.',
  ),
  forbid(
    ['src/{image,sheets,maps,fonts,frames}/**'],
    '/(sprite|encode|output|folder)/',
    'Images lie below sprites, and know nothing of them.',
  ),
  forbid(['src/encode/*'], '^(?!\\./|\\.\\./(color/|shapes))', PURE),
  forbid(['src/encode/*/**'], '^(?!\\./|\\.\\./\\w|\\.\\./\\.\\./(color/|shapes))', PURE),
  forbid(
    ['src/encode/plan/**'],
    '^(?!\\./|\\.\\./\\w+\\.js|\\.\\./print/(pen|prices|spelling)|\\.\\./\\.\\./(color/|shapes))',
    'The planner asks print/ for prices only.',
  ),
  forbid(
    ['src/runtime/*'],
    '^(?!\\./[\\w-]+\\.js|\\.\\./(shapes|tag)\\.js)',
    'The runtime ships inside games, and depends on nothing.',
  ),
  forbid(
    ['src/runtime/*/**'],
    '^(?!\\.)|/(cli|files|folder|image|options|output|sprite|workers|plan)/|/errors',
    'The stage and the terminal ship inside games, and have none of the compiler.',
  ),
  {
    files: ['src/{color,encode,runtime}/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...NODE_ONLY.map((name) => ({ name, message: 'This runs in a browser too.' })),
      ],
    },
  },
)
