// Runs steps on other threads, which are started when there is work and ended when idle.
import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { TspriteError } from '../errors.js'
import { shippedUrl } from '../package.js'
import { type Answer, perform, type Runner, type Step } from './steps.js'

const IDLE_MS = 10_000
/** Each worker has a heap of its own, and one thread that reads the images cannot feed more than this. */
const MOST_WORKERS = 16
/** Planning makes mostly short-lived objects; left alone, each thread would take several times this. */
const YOUNG_HEAP_MB = 24
/** For fewer sprites a worker wins nothing: it has to start and warm up, while the compiler uses another core already. */
const SHARED_STEPS_A_WORKER = 100
/** While this thread plans, it cannot hand out more, so a worker is given a few ahead. */
const SHARED_AHEAD = 4

interface Task {
  step: Step
  resolve: (result: unknown) => void
  reject: (error: unknown) => void
}

/** Steps that must leave this thread free, and steps that it may take itself. */
const apart: Task[] = []
const shared: Task[] = []
const threads = new Set<Thread>()
let isHelping = false
/** Since that queue was last empty. */
let sharedDone = 0
/** Set once a worker has failed, as where a bundler has moved this file away from worker.js. */
let isBroken = false

/** Asking the system reads files, so it is done once. */
let cores: number | undefined

/** The most workers that run at once. */
export const workerCount = (): number => (cores ??= Math.min(availableParallelism(), MOST_WORKERS))

const runnerFor = (queue: Task[]): Runner =>
  ((name, ...args) =>
    new Promise<unknown>((resolve, reject) => {
      queue.push({ step: { name, args }, resolve, reject })
      dispatch()
    })) as Runner

/** Runs a step and leaves this thread free. */
export const runInWorker = runnerFor(apart)
/** For a build, in which this thread has nothing better to do, and is warm while a worker is still starting. */
export const runAnywhere = runnerFor(shared)

function dispatch(): void {
  const idle = (): Thread | undefined => [...threads].find((thread) => thread.tasks.length === 0)
  while (apart.length > 0 && (isBroken || idle() || threads.size < workerCount())) {
    const [task] = apart.splice(0, 1)
    const thread = isBroken ? undefined : (idle() ?? startThread())
    if (thread) thread.run(task)
    else performHere(task)
  }

  while (
    !isBroken &&
    threads.size <
      Math.min(workerCount() - 1, Math.floor((sharedDone + shared.length) / SHARED_STEPS_A_WORKER))
  )
    startThread()
  for (const thread of threads) {
    while (thread.isReady && thread.tasks.length < Math.min(SHARED_AHEAD, shared.length / 2))
      thread.run(shared.splice(0, 1)[0])
  }
  if (isHelping || shared.length === 0) return
  isHelping = true
  setImmediate(() => {
    isHelping = false
    shared.splice(0, 1).forEach(performHere)
    sharedDone = shared.length === 0 ? 0 : sharedDone + 1
    dispatch()
  })
}

function startThread(): Thread | undefined {
  try {
    return new Thread()
  } catch {
    isBroken = true
    return undefined
  }
}

/** The result is the same on any thread. A fault in the step itself shows again here, with its stack. */
const performHere = ({ step, resolve, reject }: Task): void => void perform(step).then(resolve, reject)

/** One worker, and the steps that it has been given. */
class Thread {
  /** It answers them in order. */
  readonly tasks: Task[] = []
  isReady = false
  readonly #worker: Worker
  #retirement: NodeJS.Timeout | undefined

  constructor() {
    const script = shippedUrl('src/compiler/workers/worker.js')
    // The parent's flags, such as --input-type, need not suit a worker.
    this.#worker = new Worker(script, {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    })
    threads.add(this)
    this.#worker.on('message', (answer: Answer | 'ready') => this.#take(answer))
    this.#worker.on('error', () => (isBroken = true))
    this.#worker.on('exit', () => {
      threads.delete(this)
      this.tasks.splice(0).forEach(performHere)
      dispatch()
    })
    this.#worker.unref()
  }

  run(task: Task): void {
    clearTimeout(this.#retirement)
    this.tasks.push(task)
    this.#worker.ref()
    this.#worker.postMessage(task.step)
  }

  #take(answer: Answer | 'ready'): void {
    this.isReady = true
    if (answer !== 'ready') {
      const task = this.tasks.shift()
      if ('result' in answer) task?.resolve(answer.result)
      else task?.reject(new TspriteError(answer.code, answer.problem, { file: answer.file }))
    }
    if (this.tasks.length === 0) {
      // An idle worker must not keep the process alive.
      this.#worker.unref()
      this.#retirement = setTimeout(() => {
        threads.delete(this)
        void this.#worker.terminate()
      }, IDLE_MS).unref()
    }
    dispatch()
  }
}
