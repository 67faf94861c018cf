import fs from 'node:fs'
import { join } from 'node:path'
import { outputOf, removeFolder, REPOSITORY, temporaryFolder, Workspace } from './files.js'

/** A project outside the checkout in which tsprite and the development packages are installed, by links. */
export function linkedProject(root = temporaryFolder()) {
  const folder = new Workspace(root)
  fs.mkdirSync(folder.path('node_modules'), { recursive: true })
  fs.symlinkSync(REPOSITORY, folder.path('node_modules/tsprite'), 'junction')
  for (const name of ['vite', 'vitest', 'rollup', '@xterm', 'ink', 'tsx', 'react', '.bin']) {
    fs.symlinkSync(join(REPOSITORY, 'node_modules', name), folder.path('node_modules', name), 'junction')
  }
  fs.writeFileSync(folder.path('package.json'), '{ "type": "module" }')
  return folder
}

/** A copy of the playground that a test may draw in. */
export function copyPlayground() {
  const folder = linkedProject()
  fs.cpSync(join(REPOSITORY, 'playground'), folder.root, {
    recursive: true,
    filter: (path) => !/playground[/\\](dist|node_modules|tsconfig)/.test(path),
  })
  return folder
}

export const VITE = join(REPOSITORY, 'node_modules/vite/bin/vite.js')

async function runDemo() {
  const folder = copyPlayground()
  try {
    await outputOf(folder.node(VITE, 'build'))
    return await outputOf(folder.node('dist/demo.js'))
  } finally {
    removeFolder(folder.root)
  }
}

let demo
/** What `npm run demo` prints. */
export const demoOutput = () => (demo ??= runDemo())
