// The package as users get it.
import fs from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import {
  outputOf,
  removeFolder,
  REPOSITORY,
  run,
  temporaryFolder,
  Workspace,
  workspace,
} from '../support/files.js'

/** Both are set before a file's tests start. */
export let source, tarball
export const install = (folder, ...packages) =>
  outputOf(folder.npm('install', '--no-audit', '--no-fund', '--prefer-offline', ...packages))

// A repository of the working tree as it stands. Packing there leaves the checkout's own dist/ alone.
beforeAll(async () => {
  source = new Workspace(temporaryFolder())
  const names = await outputOf(
    run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: REPOSITORY }),
  )
  for (const name of names.split('\0').filter((each) => each && fs.existsSync(join(REPOSITORY, each))))
    fs.cpSync(join(REPOSITORY, name), source.path(name))
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'test'],
  ])
    await outputOf(source.run('git', args))
  fs.symlinkSync(join(REPOSITORY, 'node_modules'), source.path('node_modules'), 'junction')
  await outputOf(source.npm('pack'))
  tarball = source.path(fs.readdirSync(source.root).find((name) => name.endsWith('.tgz')))
})
afterAll(() => removeFolder(source.root))

/** An empty folder with tsprite in it, and a copy of one of the examples that it ships. */
export async function copyOf(example, ...packages) {
  const folder = await workspace({ 'package.json': '{}' })
  await install(folder, tarball)
  fs.cpSync(folder.path('node_modules/tsprite/examples', example), folder.root, { recursive: true })
  await install(folder, '--save-dev', tarball, ...packages)
  return folder
}

/** Runs a page's commands in a shell, with the tarball where the page leaves its path open. It gives what they print. */
export function typed(folder, commands) {
  const { version } = JSON.parse(source.read('package.json'))
  const lines = commands.replace(`/path/to/tsprite/tsprite-${version}.tgz`, tarball).trim().split('\n')
  const env = { npm_config_audit: 'false', npm_config_prefer_offline: 'true' }
  return outputOf(folder.run(lines.join(' && '), [], { shell: true, env }))
}
