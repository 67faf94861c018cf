// Tests load what is built, so Vitest runs this first, however it was started. It builds if the source has changed.
import { execSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'

const filesIn = (folder, ending) =>
  fs.existsSync(folder)
    ? fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending))
    : []

/** Whether modules/ lacks a source file, has one too many, or is older than any. */
export function isStale(root) {
  // It is the last that a build writes.
  if (!fs.existsSync(join(root, 'dist/src/runtime/index.js'))) return true
  return ['src', 'plugin'].some((top) => {
    const sources = filesIn(join(root, top), '.ts')
    if (sources.length !== filesIn(join(root, 'modules', top), '.js').length) return true
    return sources.some((name) => {
      const built = fs.statSync(join(root, 'modules', top, name.replace(/ts$/, 'js')), {
        throwIfNoEntry: false,
      })
      // The time of the last change of any kind, since a file that is moved back into place keeps its date.
      return !built || fs.statSync(join(root, top, name)).ctimeMs > built.mtimeMs
    })
  })
}

export default function setup(project) {
  const { root } = project.config
  const refresh = () => void (isStale(root) && execSync('npm run -s build', { cwd: root, stdio: 'inherit' }))
  refresh()
  project.onTestsRerun(refresh)
}
