import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { printTable } from './table.js'

const ONE = fileURLToPath(new URL('./scaling-one.js', import.meta.url))

/** Each size runs in a process of its own, so that its peak memory is its own. */
const measure = (...args) => JSON.parse(execFileSync(process.execPath, [ONE, ...args.map(String)]))

export function scaling() {
  const rows = ['noise', 'checkerboard', 'photo'].map((kind) => {
    const [small, large] = [measure(kind, 150, 100), measure(kind, 500, 300)]
    return {
      image: kind,
      '150x100 ms': Math.round(small.ms),
      '500x300 ms': Math.round(large.ms),
      time: `${(large.ms / small.ms).toFixed(1)}x`,
      '150x100 MB': Math.round(small.megabytes),
      '500x300 MB': Math.round(large.megabytes),
      memory: `${(large.megabytes / small.megabytes).toFixed(1)}x`,
    }
  })
  printTable("Ten times the cells. Memory is the growth of the process's peak.", rows)
}
