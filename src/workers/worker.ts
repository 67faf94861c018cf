import { parentPort } from 'node:worker_threads'
import type { Cells, Encoding } from '../encode/cells.js'
import { encode } from '../encode/encode.js'

export interface Job {
  cells: Cells
  encoding: Encoding
}

parentPort?.on('message', ({ cells, encoding }: Job) => parentPort?.postMessage(encode(cells, encoding)))
