// What art weighs in a bundle, beside the half-block strings that a stage would otherwise be given.
import { gzipSync } from 'node:zlib'
import { convert } from 'tsprite'
import { geometricMean } from '../test/support/corpus.js'
import { printTable } from './table.js'
import { sum } from './timing.js'

export async function art({ sprites }) {
  const [arts, strings] = [[], []]
  for (const { path } of sprites) {
    arts.push(JSON.stringify({ ...(await convert(path, { as: 'stage' })), warnings: undefined }))
    strings.push((await convert(path, { mode: 'half' })).frames.join(''))
  }
  const [ours, theirs] = [arts, strings].map((texts) => texts.map((text) => Buffer.byteLength(text)))
  const zipped = (texts) => gzipSync(texts.join('')).length
  printTable('Art as JSON with all its fields, beside its half strings alone', [
    {
      'art, bytes': sum(ours),
      'strings, bytes': sum(theirs),
      share: (sum(ours) / sum(theirs)).toFixed(2),
      'geometric mean': geometricMean(ours.map((bytes, i) => bytes / theirs[i])).toFixed(2),
      'share after gzip': (zipped(arts) / zipped(strings)).toFixed(2),
    },
  ])
}
