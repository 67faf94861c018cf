import { parentPort } from 'node:worker_threads'
import { TspriteError } from '../errors.js'
import { type Answer, type Job, perform } from './jobs.js'

async function answer(job: Job): Promise<Answer> {
  try {
    return { result: await perform(job) }
  } catch (error) {
    if (!(error instanceof TspriteError)) throw error
    const { code, file, message } = error
    return { code, file, problem: file === undefined ? message : message.slice(`${file}: `.length) }
  }
}

let last = Promise.resolve()
parentPort?.on(
  'message',
  (job: Job) => void (last = last.then(async () => parentPort?.postMessage(await answer(job)))),
)
parentPort?.postMessage('ready')
