// Converts one made-up image of a given kind and size, and prints the time and memory that took.
import { convert } from 'tsprite'
import { seededRandom } from '../test/support/images.js'
import { race } from './timing.js'

const [kind, width, height] = process.argv.slice(2).map((arg, i) => (i === 0 ? arg : Number(arg)))
const random = seededRandom(1)
const KINDS = {
  noise: () => random(256),
  checkerboard: (x, y) => 200 * ((x + y) % 2),
  // Smooth shapes under a little grain, as a camera gives.
  photo: (x, y, channel) =>
    125 + 60 * Math.sin(x / (31 + 9 * channel)) + 60 * Math.cos((y + x / 3) / (23 + 5 * channel)) + random(5),
}
const data = Uint8Array.from({ length: 4 * width * height }, (_, i) =>
  i % 4 === 3 ? 255 : KINDS[kind]((i >> 2) % width, Math.floor(i / 4 / width), i % 4),
)

const before = process.resourceUsage().maxRSS
let after
const [ms] = await race(
  [() => convert({ width, height, data }).then(() => (after ??= process.resourceUsage().maxRSS))],
  5,
)
console.log(JSON.stringify({ ms, megabytes: (after - before) / 1024 }))
