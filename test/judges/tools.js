// What the judges have to fetch or compile. It is kept between runs, and never committed.
import { execFileSync } from 'node:child_process'
import { hash } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { removeFolder, REPOSITORY, temporaryFolder } from '../support/files.js'

export const TOOLS = join(REPOSITORY, 'node_modules/.cache/consoles')

/** The path of a file or folder that `make(path)` makes, again whenever one of `sources` has changed. */
export function builtTool(name, sources, make) {
  const version = hash('sha1', sources.map((source) => fs.readFileSync(source, 'utf8')).join()).slice(0, 8)
  const path = join(TOOLS, `${name}-${version}`)
  if (!fs.existsSync(path)) {
    const unfinished = `${path}.${process.pid}`
    fs.mkdirSync(dirname(path), { recursive: true })
    make(unfinished)
    // Another test file may have got there first.
    if (fs.existsSync(path)) removeFolder(unfinished)
    else fs.renameSync(unfinished, path)
  }
  return path
}

/** The one file that matches `pattern` in the tarball of an npm package. */
export function fileFromNpm(spec, pattern) {
  const cwd = temporaryFolder()
  try {
    const tarball = execFileSync('npm', ['pack', '--silent', '--prefer-offline', spec], {
      cwd,
      encoding: 'utf8',
    })
    return execFileSync('tar', ['xzOf', tarball.trim(), '--wildcards', pattern], { cwd, maxBuffer: 2 ** 28 })
  } finally {
    removeFolder(cwd)
  }
}
