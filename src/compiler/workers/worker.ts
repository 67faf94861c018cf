import { parentPort } from 'node:worker_threads'
import { TspriteError } from '../errors.js'
import { type Answer, type Step, perform } from './steps.js'

async function answer(step: Step): Promise<Answer> {
  try {
    return { result: await perform(step) }
  } catch (error) {
    if (!(error instanceof TspriteError)) throw error
    const { code, file, message } = error
    return { code, file, problem: file === undefined ? message : message.slice(`${file}: `.length) }
  }
}

let last = Promise.resolve()
// One at a time, so that the answers come in the order of the steps.
parentPort?.on('message', (step: Step) => {
  last = last.then(async () => parentPort?.postMessage(await answer(step)))
})
parentPort?.postMessage('ready')
