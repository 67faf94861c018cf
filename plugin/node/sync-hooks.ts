// The hooks for `module.registerHooks`. They must answer at once, so they wait for a worker that compiles.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { shippedUrl } from '../../src/compiler/package.js'
import type { Compiled } from './compiled.js'
import { loadBy, resolve } from './modules.js'

/** What the worker is started with. It counts its answers in `answers`, which can be waited on. */
export interface WorkerChannel {
  port: MessagePort
  answers: Int32Array
}

let channel: WorkerChannel | undefined

function startWorker(): WorkerChannel {
  const { port1, port2 } = new MessageChannel()
  const answers = new Int32Array(new SharedArrayBuffer(4))
  const workerData: WorkerChannel = { port: port2, answers }
  new Worker(shippedUrl('plugin/node/sync-worker.js'), {
    workerData,
    transferList: [port2],
    execArgv: [],
  }).unref()
  return { port: port1, answers }
}

function compileAndWait(id: string): Compiled {
  const { port, answers } = (channel ??= startWorker())
  const before = Atomics.load(answers, 0)
  port.postMessage(id)
  Atomics.wait(answers, 0, before)
  return receiveMessageOnPort(port)?.message as Compiled
}

/** Both hooks. */
export const syncHooks = { resolve, load: loadBy(compileAndWait) }
