// node bench/contact-sheet.js: draws the manual's picture of the kernels, from what xterm.js shows for their strings.
import { fileURLToPath } from 'node:url'
import sharp from 'sharp'
import { convert } from 'tsprite'
import { toPng } from '../test/support/images.js'
import { shownBy, SMALL } from '../test/support/large.js'

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url))
const PICTURES = [
  { file: 'pictures/wizard.svg', size: SMALL },
  { file: 'pictures/rocket.svg', size: SMALL },
  { file: 'pictures/house.svg', size: SMALL },
  { file: '../playground/art/glade.png', size: { w: 44, h: 24 } },
]
const KERNELS = ['auto', 'sprite']
const [ZOOM, GAP, LEFT, ROW] = [7, 24, 120, 210]

const words = []
const tiles = []
const topOf = (row) => GAP + row * ROW
const write = (x, y, text) => words.push(`<text x="${x}" y="${y}">${text}</text>`)
const rowNames = ['The source', ...KERNELS.map((kernel) => `kernel=${kernel}`)]
rowNames.forEach((name, row) => write(16, topOf(row) + 12 * ZOOM, name))

let left = LEFT
for (const { file, size } of PICTURES) {
  const show = async (png, row, kernel) => {
    const input = await sharp(png)
      .resize(size.w * ZOOM, size.h * ZOOM, { fit: 'fill', kernel })
      .toBuffer()
    tiles.push({ input, left, top: topOf(row) })
  }
  const source = await sharp(pathOf(file)).png().toBuffer()
  await show(source, 0, file.endsWith('.svg') ? 'lanczos3' : 'nearest')
  for (const [i, kernel] of KERNELS.entries()) {
    const sprite = await convert(source, { ...size, kernel })
    await show(await toPng(await shownBy(sprite, 1)), i + 1, 'nearest')
    write(left, topOf(i + 1) + size.h * ZOOM + 20, `${sprite.sequence.length.toLocaleString('en')} bytes`)
  }
  left += size.w * ZOOM + GAP
}

const page = `<svg xmlns="http://www.w3.org/2000/svg" width="${left}" height="${topOf(3)}" font-family="sans-serif" font-size="13" fill="#e8e9f3">
  <rect width="100%" height="100%" rx="8" fill="#1d1f2e"/>${words.join('')}
</svg>`
await sharp(Buffer.from(page)).composite(tiles).toFile(pathOf('../docs/images/kernels.png'))
