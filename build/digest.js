import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { join } from 'node:path'

/** The same for the same source on every machine, so that a team's records of a folder agree. */
export function digestOfSource() {
  const paths = ['src', 'plugin'].flatMap((top) =>
    fs.readdirSync(top, { recursive: true }).map((path) => join(top, path).replaceAll('\\', '/')),
  )
  const hash = createHash('sha256')
  for (const path of ['package.json', ...paths.filter((each) => each.endsWith('.ts')).sort()])
    hash.update(`${path}\n${fs.readFileSync(path, 'utf8').replaceAll('\r\n', '\n')}`)
  return hash.digest('hex').slice(0, 16)
}
