// Plans strings on other threads: one for each core, started when there is work and ended when idle.
import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import type { Cells, Encoding } from '../encode/cells.js'
import { encode } from '../encode/encode.js'
import type { Job } from './worker.js'

const IDLE_MS = 10_000
/** Each worker has a heap of its own, and one thread that reads the images cannot feed more than this. */
const MOST_WORKERS = 16
/** Planning makes mostly short-lived objects; left alone, each thread would take several times this. */
const YOUNG_HEAP_MB = 16

interface Task extends Job {
  resolve: (text: string) => void
  reject: (error: unknown) => void
}

const queue: Task[] = []
const idle = new Set<Planner>()
let alive = 0
/** Set once a worker has failed, as where a bundler has moved this file away from worker.js. */
let isBroken = false

export const workerCount = (): number => Math.min(availableParallelism(), MOST_WORKERS)

export function encodeInWorker(cells: Cells, encoding: Encoding): Promise<string> {
  return new Promise((resolve, reject) => {
    queue.push({ cells, encoding, resolve, reject })
    dispatch()
  })
}

function dispatch(): void {
  while (queue.length > 0 && (isBroken || idle.size > 0 || alive < workerCount())) {
    const [task] = queue.splice(0, 1)
    const planner = isBroken ? undefined : (idle.values().next().value ?? startPlanner())
    if (planner) planner.run(task)
    else runHere(task)
  }
}

function startPlanner(): Planner | undefined {
  try {
    return new Planner()
  } catch {
    isBroken = true
    return undefined
  }
}

/** The result is the same on any thread. A fault in the planner itself shows again here, with its stack. */
function runHere({ cells, encoding, resolve, reject }: Task): void {
  try {
    resolve(encode(cells, encoding))
  } catch (error) {
    reject(error)
  }
}

class Planner {
  private readonly worker: Worker
  private task: Task | undefined
  private retirement: NodeJS.Timeout | undefined

  constructor() {
    const script = new URL('./worker.js', import.meta.url)
    // The parent's flags, such as --input-type, need not suit a worker.
    this.worker = new Worker(script, {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    })
    alive++
    this.worker.on('message', (text: string) => this.finish(text))
    this.worker.on('error', () => (isBroken = true))
    this.worker.on('exit', () => {
      alive--
      idle.delete(this)
      if (this.task) runHere(this.task)
      dispatch()
    })
  }

  run(task: Task): void {
    idle.delete(this)
    clearTimeout(this.retirement)
    this.task = task
    this.worker.ref()
    this.worker.postMessage({ cells: task.cells, encoding: task.encoding } satisfies Job)
  }

  private finish(text: string): void {
    this.task?.resolve(text)
    this.task = undefined
    // An idle worker must not keep the process alive.
    this.worker.unref()
    idle.add(this)
    this.retirement = setTimeout(() => {
      idle.delete(this)
      void this.worker.terminate()
    }, IDLE_MS).unref()
    dispatch()
  }
}
