// Each release as git has it, once with its own code and once with today's package in its place.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { REPOSITORY, Workspace } from '../../support/files.js'

/** Oldest first. */
export const RELEASES = ['5d66454', 'e4f80e8', 'ed835fc', '2639841']

const git = (...args) => execFileSync('git', args, { cwd: REPOSITORY, maxBuffer: 2 ** 28, stdio: 'pipe' })

/** A shallow clone has not. */
export const HAS_HISTORY = RELEASES.every((commit) => {
  try {
    return git('cat-file', '-e', commit)
  } catch {
    return false
  }
})

/** In this folder, `tsprite` is the folder itself, and all other packages are the checkout's. */
function checkOut(commit, root) {
  const modules = join(root, 'node_modules')
  fs.mkdirSync(modules, { recursive: true })
  execFileSync('tar', ['x'], { cwd: root, input: git('archive', commit) })
  for (const name of fs.readdirSync(join(REPOSITORY, 'node_modules')))
    if (name !== 'tsprite' && (name === '.bin' || !name.startsWith('.')))
      fs.symlinkSync(join(REPOSITORY, 'node_modules', name), join(modules, name), 'junction')
  fs.symlinkSync(root, join(modules, 'tsprite'), 'junction')
  return new Workspace(root)
}

/** The release as it was. Its types are not checked again, which would take most of the time. */
export async function asReleased(commit, root) {
  const folder = checkOut(commit, root)
  const entryPoints = ['src/**/*.ts', 'plugin/**/*.ts']
  await build({
    absWorkingDir: root,
    entryPoints,
    outbase: '.',
    outdir: 'dist',
    format: 'esm',
    logLevel: 'error',
  })
  // The source serves as its types.
  for (const name of ['src', 'plugin'])
    fs.cpSync(folder.path(name), folder.path('dist', name), { recursive: true })
  return folder.write({ 'package.json': folder.read('package.json').replace(/(dist\/.*)\.d\.ts/g, '$1.ts') })
}

/** Its tests, examples and manual, round the package from `tarball`. */
export function upgraded(commit, root, tarball) {
  const folder = checkOut(commit, root)
  for (const name of ['src', 'plugin']) fs.rmSync(folder.path(name), { recursive: true })
  const kept = ['dist', 'client.d.ts', 'package.json'].map((name) => `package/${name}`)
  execFileSync('tar', ['xzf', tarball, '--strip-components=1', ...kept], { cwd: root })
  return folder
}
