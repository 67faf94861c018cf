// Runs inside a game under `tsprite dev`. It has each saved image or map compiled again, and hands the result to the
// module that the game already has.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { messageOf } from '../../src/compiler/errors.js'
import { firstChanged, poll, stampAt } from '../../src/compiler/files/stamps.js'
import { shippedUrl } from '../../src/compiler/package.js'
import { DEV, type DevGlobal } from '../../src/runtime/stage/notice.js'
import { noteArt } from './file-list.js'
import type { Reloaded, Values } from './reload-worker.js'

/** A module's exports. */
export interface Live {
  values: Values
  set: (values: Values) => void
}

interface Followed {
  live: Live
  stamps: Map<string, string>
  problem?: string
}

const POLL_MS = 50
const MOST_NOTICE_LINES = 4

const followed = new Map<string, Followed>()
let hasStage = false
let worker: Worker | undefined

function follow(id: string, { files, since, failure }: Reloaded, live: Live): void {
  const before = followed.get(id)?.stamps ?? new Map<string, string>()
  // A failure may have come before some of its files were reached.
  const all = failure ? [...files, ...before.keys()] : files
  const stamps = new Map(all.map((file) => [file, stampAt(file, since)]))
  for (const [file, stamp] of stamps) if (before.get(file) !== stamp) noteArt(file, stamp)
  followed.set(id, { live, stamps, problem: failure?.message })
}

const print = (messages: string[]): void => messages.forEach((each) => console.error(`tsprite: ${each}`))

/** Each module calls this as it loads. */
export function loaded(id: string, news: Reloaded, live: Live): void {
  follow(id, news, live)
  print(news.warnings)
}

async function compileAgain(id: string): Promise<Reloaded> {
  const since = Date.now()
  try {
    worker ??= new Worker(shippedUrl('plugin/dev/reload-worker.js'), { execArgv: [] })
    worker.postMessage(id)
    const answer = once(worker, 'message')
    // After the listener, which would keep a game that has ended from exiting.
    worker.unref()
    return ((await answer) as [Reloaded])[0]
  } catch (error) {
    worker = undefined
    return { files: [], since, warnings: [], failure: { code: 'FILE', message: messageOf(error) } }
  }
}

async function reload(id: string, live: Live): Promise<void> {
  const news = await compileAgain(id)
  follow(id, news, live)
  if (news.values) replace(live, news.values)
  // A stage shows the problem itself, and printing would spoil its picture.
  if (!hasStage) print(news.failure ? [news.failure.message] : news.warnings)
}

/** Lists and objects are refilled, not replaced, since the game may have kept them in variables of its own. */
function replace({ values, set }: Live, fresh: Values): void {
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

async function reloadSaved(): Promise<void> {
  for (const [id, { stamps, live }] of followed)
    if (firstChanged(stamps) !== undefined) await reload(id, live)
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
void poll(reloadSaved, POLL_MS)
