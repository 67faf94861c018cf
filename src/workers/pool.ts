// Runs jobs on other threads: one for each core, started when there is work and ended when idle.
import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { type Job, perform, type Runner } from './jobs.js'

const IDLE_MS = 10_000
/** Each worker has a heap of its own, and one thread that reads the images cannot feed more than this. */
const MOST_WORKERS = 16
/** Planning makes mostly short-lived objects; left alone, each thread would take several times this. */
const YOUNG_HEAP_MB = 24

interface Task {
  job: Job
  resolve: (result: unknown) => void
  reject: (error: unknown) => void
}

const queue: Task[] = []
const idle = new Set<Thread>()
let alive = 0
/** Set once a worker has failed, as where a bundler has moved this file away from worker.js. */
let isBroken = false

export const workerCount = (): number => Math.min(availableParallelism(), MOST_WORKERS)

export const runInWorker = ((name, ...args) =>
  new Promise<unknown>((resolve, reject) => {
    queue.push({ job: { name, args }, resolve, reject })
    dispatch()
  })) as Runner

function dispatch(): void {
  while (queue.length > 0 && (isBroken || idle.size > 0 || alive < workerCount())) {
    const [task] = queue.splice(0, 1)
    const thread = isBroken ? undefined : (idle.values().next().value ?? startThread())
    if (thread) thread.run(task)
    else fallBack(task)
  }
}

function startThread(): Thread | undefined {
  try {
    return new Thread()
  } catch {
    isBroken = true
    return undefined
  }
}

/** The result is the same on any thread. A fault in the job itself shows again here, with its stack. */
function fallBack({ job, resolve, reject }: Task): void {
  try {
    resolve(perform(job))
  } catch (error) {
    reject(error)
  }
}

class Thread {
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
    this.worker.on('message', (result) => this.finish(result))
    this.worker.on('error', () => (isBroken = true))
    this.worker.on('exit', () => {
      alive--
      idle.delete(this)
      if (this.task) fallBack(this.task)
      dispatch()
    })
  }

  run(task: Task): void {
    idle.delete(this)
    clearTimeout(this.retirement)
    this.task = task
    this.worker.ref()
    this.worker.postMessage(task.job)
  }

  private finish(result: unknown): void {
    this.task?.resolve(result)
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
