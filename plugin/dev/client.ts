// Runs inside a game under `tsprite dev`. It imports each saved image or map again, and hands the result to the
// module that the game already has.
import { messageOf, stampAt } from '../../src/core.js'
import { DEV, type DevGlobal } from '../../src/runtime/stage/notice.js'

/** What a module says of itself as it loads. */
export interface News {
  url: string
  files: string[]
  since: number
  warnings: string[]
  problem?: string
}

/** A module's exports. */
export interface Live {
  values: Record<string, unknown>
  set: (values: Record<string, unknown>) => void
}

interface Followed {
  live: Live
  stamps: Map<string, string>
  problem?: string
}

/** Asking takes microseconds a file, and unlike events it works on any drive and for any way of saving. */
const POLL_MS = 50
const MOST_NOTICE_LINES = 4

const followed = new Map<string, Followed>()
let hasStage = false
let version = Date.now()

/** Each version of each module calls this. One that failed has no `live`. */
export function loaded({ url, files, since, warnings, problem }: News, live?: Live): void {
  const first = followed.get(url)?.live ?? live
  if (!first) return
  followed.set(url, {
    live: first,
    stamps: new Map(files.map((file) => [file, stampAt(file, since)])),
    problem,
  })
  if (live && live !== first) replace(first, live.values)
  if (problem && !hasStage) console.error(`tsprite: ${problem}`)
  // A game that has a stage may not be holding its logs back, and has been warned as it started.
  if (live === first || !hasStage) for (const warning of warnings) console.error(`tsprite: ${warning}`)
}

/** Lists and objects are refilled, not replaced, since the game may have kept them in variables of its own. */
function replace({ values, set }: Live, fresh: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(fresh)) {
    const old = values[name]
    if (typeof old !== 'object' || old === null || typeof value !== 'object' || value === null)
      values[name] = value
    else if (Array.isArray(old)) Object.assign(old, value, { length: (value as unknown[]).length })
    else refill(old, value)
  }
  // The default export of art or a level holds the others.
  const { main } = values
  if (typeof main === 'object' && main !== null)
    for (const name of Object.keys(main)) Reflect.set(main, name, values[name])
  set(values)
}

function refill(old: object, fresh: object): void {
  for (const key of Object.keys(old)) Reflect.deleteProperty(old, key)
  Object.defineProperties(old, Object.getOwnPropertyDescriptors(fresh))
}

async function poll(): Promise<void> {
  for (const [url, module] of followed) {
    if ([...module.stamps].every(([file, stamp]) => stampAt(file) === stamp)) continue
    await import(`${url}&t=${++version}`).catch((error) => (module.problem = messageOf(error)))
  }
  setTimeout(() => void poll(), POLL_MS).unref()
}

function notice(columns: number): string {
  hasStage = true
  const problem = [...followed.values()].find((module) => module.problem)?.problem ?? ''
  const width = Math.max(1, columns)
  const lines = problem.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, 'gm')) ?? []
  return lines
    .slice(0, MOST_NOTICE_LINES)
    .map((line) => line.padEnd(columns))
    .join('\n')
}

const global: DevGlobal = globalThis as DevGlobal
global[DEV] = notice
void poll()
