import { writeFileSync } from 'node:fs'
import { convert } from 'tsprite'
import { geometricMean, MEASURED_DIALECTS, VARIANTS } from '../test/support/corpus.js'
import { assertDraws } from '../test/support/oracle.js'
import { rowByRow } from '../test/support/row-by-row.js'
import { shortestLength, tinyImages } from '../test/support/shortest.js'
import { sizeChart } from './chart.js'
import { printTable } from './table.js'
import { sum } from './timing.js'

export async function size({ sprites, baseline, chart }) {
  const results = []
  const cases = VARIANTS.flatMap((variant) => MEASURED_DIALECTS.map((dialect) => ({ ...variant, dialect })))
  for (const { name, dialect, peer, ...variant } of cases) {
    const options = { ...variant.options, dialect }
    const strings = await Promise.all(
      sprites.map(async ({ bytes }) => (await convert(bytes, options)).sequence),
    )
    for (const [i, { image }] of sprites.entries()) await assertDraws(strings[i], image, options)
    const sizes = strings.map((text) => Buffer.byteLength(text))
    const ratio = (theirs, keep = () => true) => {
      const ratios = sprites.flatMap((sprite, i) => (keep(sprite) ? [sizes[i] / theirs(sprite)] : []))
      return ratios.length > 0 ? geometricMean(ratios) : undefined
    }
    const ofPeer = (keep) => baseline && ratio((sprite) => peer(baseline.get(sprite.name)), keep)
    results.push({
      name,
      dialect,
      bytes: sum(sizes),
      ratio: ofPeer(),
      small: ofPeer(({ image }) => image.width * image.height <= 256),
      ofRows: ratio(({ image }) => rowByRow(image).length),
    })
  }
  printTable(
    `Size of ${sprites.length} sprites, each checked in xterm.js. Ratios are geometric means; the peer for half is chafa.`,
    results.map(({ name, dialect, bytes, ratio, small, ofRows }) => ({
      options: name,
      dialect,
      bytes,
      ...(baseline && { 'size ratio': ratio.toFixed(4), 'up to 16x16': small?.toFixed(3) }),
      'of exact row by row': ofRows.toFixed(3),
    })),
  )
  if (chart && baseline)
    writeFileSync(chart, sizeChart(results.filter(({ dialect }) => dialect === 'portable')))
}

export async function shortest() {
  const images = tinyImages(200)
  const least = images.map(shortestLength)
  const rows = []
  for (const effort of ['fast', 'normal', 'max']) {
    const sprites = await Promise.all(
      images.map((image) => convert(image, { effort, dialect: 'conhost', end: 'any', reset: false })),
    )
    const excess = sprites.map(({ sequence }, i) => sequence.length - least[i])
    rows.push({
      effort,
      'is shortest': `${excess.filter((bytes) => bytes === 0).length} of ${images.length}`,
      'longer in all': `${((100 * sum(excess)) / sum(least)).toFixed(1)}%`,
      'at worst': `${Math.max(...excess)} bytes`,
    })
  }
  printTable('Tiny grids against an exhaustive search', rows)
}
