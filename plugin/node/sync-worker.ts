// The worker that sync-hooks.ts waits for. It must answer whatever happens, or the program would hang.
import { workerData } from 'node:worker_threads'
import type { Compiled } from './compiled.js'
import type { WorkerChannel } from './sync-hooks.js'

const { port, answers } = workerData as WorkerChannel

function reply(compiled: Compiled): void {
  port.postMessage(compiled)
  Atomics.add(answers, 0, 1)
  Atomics.notify(answers, 0)
}

const fail = (cause: unknown): void =>
  reply({
    code: '',
    files: [],
    since: Date.now(),
    warnings: [],
    failure: { code: 'FILE', message: `the compiler stopped: ${String(cause)}` },
  })

process.on('uncaughtException', fail)
process.on('exit', () => fail('its thread has ended'))
port.on('message', (id: string) => {
  import('./compiler.js').then(({ compileModule }) => compileModule(id)).then(reply, fail)
})
