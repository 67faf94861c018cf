// Sixel strings beside ImageMagick's for the same enlarged image, and how their time grows.
import { execFileSync } from 'node:child_process'
import { convert } from 'tsprite'
import { geometricMean } from '../test/support/corpus.js'
import { onPath } from '../test/support/files.js'
import { imageOf, noise, toSharp } from '../test/support/images.js'
import { printTable } from './table.js'
import { timed } from './timing.js'

async function bytesOfImageMagick(image, scale) {
  const input = await toSharp(image)
    .resize(scale * image.width, scale * image.height, { kernel: 'nearest' })
    .png()
    .toBuffer()
  return /\x1bP.*\x1b\\/s.exec(
    execFileSync('convert', ['png:-', 'sixel:-'], { input, encoding: 'latin1' }),
  )[0].length
}

async function shares(sprites) {
  const rows = []
  for (const scale of [1, 3]) {
    const theirs = await Promise.all(sprites.map(({ image }) => bytesOfImageMagick(image, scale)))
    for (const options of [{}, { dialect: 'conhost' }, { effort: 'fast' }]) {
      const ours = []
      const ms = await timed(async () => {
        for (const { image } of sprites)
          ours.push((await convert(image, { mode: 'sixel', scale, ...options })).sequence.length)
      })
      const share = geometricMean(ours.map((length, i) => length / theirs[i])).toFixed(3)
      rows.push({
        scale,
        options: String(new URLSearchParams(options)) || 'default',
        share,
        'ms for all': Math.round(ms),
      })
    }
  }
  printTable("Sixel: bytes as a share of ImageMagick's", rows)
}

function tiled(images, width, height) {
  const colorAt = (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)]
    const { data, ...size } = images[((x >> 5) + 7 * (y >> 5)) % images.length]
    const from = 4 * ((y % size.height) * size.width + (x % size.width))
    return data[from + 3] > 0 ? data.readUIntBE(from, 3) : undefined
  }
  return imageOf(width, Array.from({ length: width * height }, colorAt))
}

export async function sixel({ sprites }) {
  if (onPath('convert')) await shares(sprites)
  else console.log('\nImageMagick is not installed, so sixel strings are only timed.')
  const rows = []
  for (const [width, height] of [
    [380, 190],
    [1200, 600],
  ]) {
    const images = {
      sprites: tiled(
        sprites.map(({ image }) => image),
        width,
        height,
      ),
      noise: noise(width, height),
    }
    const row = { pixels: `${width}x${height}` }
    for (const [name, image] of Object.entries(images))
      row[`${name}, ms`] = Math.round(await timed(() => convert(image, { mode: 'sixel' })))
    rows.push(row)
  }
  printTable('Sixel: ten times the pixels, with more than 256 colours', rows)
}
