import fs from 'node:fs'
import { join } from 'node:path'
import { IS_IN_WINE, outputOf, removeFolder, REPOSITORY, temporaryFolder, Workspace } from './files.js'

/** A project outside the checkout in which tsprite and the development packages are installed, by links. */
export function linkedProject(root = temporaryFolder()) {
  const folder = new Workspace(root)
  fs.mkdirSync(folder.path('node_modules'), { recursive: true })
  // Wine can make no links, so there the packages lie above the temporary folder.
  if (!IS_IN_WINE) {
    fs.symlinkSync(REPOSITORY, folder.path('node_modules/tsprite'), 'junction')
    for (const name of ['vite', 'vitest', 'rollup', '@xterm', 'ink', 'tsx', 'react', '.bin'])
      fs.symlinkSync(join(REPOSITORY, 'node_modules', name), folder.path('node_modules', name), 'junction')
  }
  fs.writeFileSync(folder.path('package.json'), '{ "type": "module" }')
  return folder
}

/** A copy of the playground that a test may draw in, with the examples beside it. `remove` deletes both. */
export function copyPlayground() {
  const project = linkedProject()
  for (const name of ['playground', 'examples']) {
    fs.cpSync(join(REPOSITORY, name), project.path(name), {
      recursive: true,
      filter: (path) => !/playground[/\\](dist|node_modules|tsconfig)/.test(path),
    })
  }
  fs.symlinkSync(join(REPOSITORY, 'src'), project.path('src'), 'junction')
  return Object.assign(new Workspace(project.path('playground')), {
    remove: () => removeFolder(project.root),
  })
}

/** Such a copy with some more files, and its dev server on a free port. */
export async function servePlayground(files = {}) {
  const folder = copyPlayground()
  await folder.write(files)
  const { createServer } = await import('vite')
  const server = await createServer({
    root: folder.root,
    cacheDir: folder.path('.cache'),
    logLevel: 'silent',
    server: { host: '127.0.0.1', port: 0 },
  })
  await server.listen()
  return { folder, server }
}

export const VITE = join(REPOSITORY, 'node_modules/vite/bin/vite.js')

async function runDemo() {
  const folder = copyPlayground()
  try {
    await outputOf(folder.node(VITE, 'build'))
    return await outputOf(folder.node('dist/demo.js'))
  } finally {
    folder.remove()
  }
}

let demo
/** What `npm run demo` prints. */
export const demoOutput = () => (demo ??= runDemo())
