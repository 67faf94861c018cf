// Compiles the source into dist/, and stamps it with a digest of all that went in.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'

process.chdir(import.meta.dirname)

/** The same for the same source on every machine, so that a team's records of a folder agree. */
function digestOfSource() {
  const paths = ['src', 'plugin'].flatMap((top) =>
    fs.readdirSync(top, { recursive: true }).map((path) => join(top, path).replaceAll('\\', '/')),
  )
  const hash = createHash('sha256')
  for (const path of ['package.json', ...paths.filter((each) => each.endsWith('.ts')).sort()])
    hash.update(`${path}\n${fs.readFileSync(path, 'utf8').replaceAll('\r\n', '\n')}`)
  return hash.digest('hex').slice(0, 16)
}

fs.rmSync('dist', { recursive: true, force: true })
try {
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], {
    stdio: 'inherit',
  })
} catch {
  // tsc has said what is wrong.
  process.exit(1)
}
const stamped = 'dist/src/version.js'
fs.writeFileSync(stamped, fs.readFileSync(stamped, 'utf8').replace('unstamped', digestOfSource()))
