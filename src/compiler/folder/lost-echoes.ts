// Up to version 0.3, `scene.begin` painted the level, so a game could ECHO over it. A script cannot tell that this is
// now painted over, so the build looks at the scripts beside it.
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { namesIn } from '../files/linked.js'
import { labelFor } from '../files/paths.js'
import type { PlacedFolder } from './config.js'

const WRITES = /(^|[\s&(@])(echo[\s(.]|<\s*nul\s+set\s+\/p|set\s+\/p.*<\s*nul)/i
const UNSEEN = /^\s*@?(rem\b|::)|(?<!\^)[>|]/i

/** The number of the first line that writes to the console between `scene.begin` and `scene.show`. */
function firstLostLine(script: string): number | undefined {
  let isInFrame = false
  let found: number | undefined
  for (const [index, line] of script.split('\n').entries()) {
    if (/%scene\.begin%/i.test(line)) [isInFrame, found] = [true, undefined]
    else if (/%scene\.show%/i.test(line)) {
      if (found) return found
      isInFrame = false
    } else if (isInFrame && WRITES.test(line) && !UNSEEN.test(line)) found ??= index + 1
  }
  return undefined
}

function readIfPossible(path: string): string {
  try {
    return readFileSync(path, 'latin1')
  } catch {
    return ''
  }
}

/** A warning for each script that does so, in the project's root or beside the folder of assets. */
export function lostEchoes({ root, to }: PlacedFolder): string[] {
  const paths = [...new Set([root, dirname(to)])].flatMap((folder) =>
    namesIn(folder).map((name) => join(folder, name)),
  )
  return paths
    .filter((path) => /\.(bat|cmd)$/i.test(path))
    .flatMap((path) => {
      const line = firstLostLine(readIfPossible(path))
      const problem = 'since version 0.4, %scene.show% paints over what is written after %scene.begin%'
      return line
        ? `${labelFor(root, path)}: line ${line}: ${problem}. Put this text in scene.text instead.`
        : []
    })
}
