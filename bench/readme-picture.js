// node bench/readme-picture.js: draws the README's first picture, from what xterm.js shows for the string.
import { fileURLToPath } from 'node:url'
import sharp from 'sharp'
import { convert } from 'tsprite'
import { toPng } from '../test/support/images.js'
import { shownBy, SMALL } from '../test/support/large.js'

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url))
const [ZOOM, TOP, LEFT, RIGHT] = [10, 20, 50, 350]

const source = await sharp(pathOf('pictures/wizard.svg')).png().toBuffer()
const { width, height } = await sharp(source).metadata()
const sprite = await convert(source, { ...SMALL, kernel: 'sprite', mode: 'half' })
const tileOf = async (png, kernel, left) => ({
  input: await sharp(png)
    .resize(SMALL.w * ZOOM, SMALL.h * ZOOM, { kernel })
    .toBuffer(),
  left,
  top: TOP,
})
const under = (left, line, text) =>
  `<text x="${left + (SMALL.w * ZOOM) / 2}" y="${TOP + SMALL.h * ZOOM + 26 + 20 * line}">${text}</text>`

const page = `<svg xmlns="http://www.w3.org/2000/svg" width="610" height="325" font-family="sans-serif" font-size="14" text-anchor="middle" fill="#e8e9f3">
  <rect width="100%" height="100%" rx="8" fill="#1d1f2e"/>
  <text x="285" y="150" font-size="40">→</text>
  ${under(LEFT, 0, 'hero.png')}${under(LEFT, 1, `${width}x${height} pixels`)}
  ${under(RIGHT, 0, 'w=17&amp;h=24&amp;kernel=sprite&amp;mode=half')}${under(RIGHT, 1, `${sprite.sequence.length.toLocaleString('en')} characters`)}
</svg>`
await sharp(Buffer.from(page))
  .composite([
    await tileOf(source, 'lanczos3', LEFT),
    await tileOf(await toPng(await shownBy(sprite, 2)), 'nearest', RIGHT),
  ])
  .toFile(pathOf('../docs/images/import.png'))
