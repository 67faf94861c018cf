// Builds dist/, which is what ships, and modules/, which has a file for each of the source, for the tests of its parts.
// Arguments go to tsc.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { bundle } from './bundle.js'
import { digestOfSource } from './digest.js'
import { writeStandaloneTypes } from './standalone.js'

process.chdir(`${import.meta.dirname}/..`)
for (const folder of ['dist', 'modules']) fs.rmSync(folder, { recursive: true, force: true })
try {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, ...process.argv.slice(2)], { stdio: 'inherit' })
} catch {
  // tsc has said what is wrong.
  process.exit(1)
}

const stamped = 'modules/src/compiler/package.js'
fs.writeFileSync(stamped, fs.readFileSync(stamped, 'utf8').replace('unstamped', digestOfSource()))
const { optionsType } = await import('./options.js')
fs.writeFileSync('dist/src/compiler/options/public.d.ts', optionsType())
writeStandaloneTypes()
await bundle()
// npm does this when it installs the package, but not when a linked clone is built again.
fs.chmodSync('dist/src/cli/main.js', 0o755)
