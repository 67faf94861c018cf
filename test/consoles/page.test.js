import fs from 'node:fs'
import { chromium } from 'playwright-core'
import { createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { corpusFiles } from '../support/corpus.js'
import { decode, visible } from '../support/decoded.js'
import { gif } from '../support/formats.js'
import { pixelAt } from '../support/expected.js'
import { onPath } from '../support/files.js'
import { art, decodeWithSharp, imageOf, seededRandom } from '../support/images.js'
import { copyPlayground } from '../support/playground.js'
import { throughPercent } from '../support/sixel.js'

const CHROMIUM = process.env.CHROMIUM ?? onPath('chromium')
const [HAT, GRASS, ORANGE] = [0x7b4fc9, 0x4aa253, 0xc86432]

describe.skipIf(!CHROMIUM)('the playground page in Chromium', () => {
  let folder, server, browser, page
  const errors = []

  beforeAll(async () => {
    folder = copyPlayground()
    server = await createServer({
      root: folder.root,
      cacheDir: folder.path('.cache'),
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0 },
    })
    await server.listen()
    const args = [
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--enable-unsafe-swiftshader',
    ]
    browser = await chromium.launch({ executablePath: CHROMIUM, args })
    page = await browser.newPage({ viewport: { width: 1300, height: 900 } })
    page.on('pageerror', (error) => errors.push(error.message))
    await page.goto(server.resolvedUrls.local[0])
    await page.waitForSelector('[data-file="hero.png"] .figures:not(:empty)')
  })

  afterAll(async () => {
    await browser?.close()
    await server?.close()
    folder.remove()
  })

  /** The columns of the pixels that have `color` in a screenshot of the element. */
  async function columnsWith(selector, color) {
    const image = await decodeWithSharp(await page.locator(selector).screenshot())
    const columns = []
    for (let y = 0; y < image.height; y++)
      for (let x = 0; x < image.width; x++) if (pixelAt(image, x, y) === color) columns.push(x)
    return columns
  }
  const pixelsWith = (selector, color) => async () => (await columnsWith(selector, color)).length
  const card = (file, part) => `[data-file="${file}"] ${part}`

  test('draws the game and the gallery, and animations play', async () => {
    await expect.poll(pixelsWith('#game', GRASS)).toBeGreaterThan(1000)
    await expect.poll(pixelsWith(card('hero.png', '.stage'), HAT)).toBeGreaterThan(100)
    expect(await page.textContent(card('hero.png', '.figures'))).toMatch(
      /[\d,]+ characters · [\d,]+ bytes · \d+% of 8,191/,
    )
    const slime = pixelsWith(card('slime.16x14.png', '.stage'), 0x5fd35f)
    await expect.poll(slime).not.toBe(await slime())
  })

  test('a GIF shows what Chromium shows, frame by frame', async () => {
    const random = seededRandom(2)
    const patch = (width, height, inks) =>
      art(
        ...Array.from({ length: height }, () =>
          Array.from({ length: width }, () => inks[random(inks.length)]).join(''),
        ),
      )
    const step = () => ({
      image: patch(1 + random(4), 1 + random(3), random(2) ? 'rgb' : 'rgb.'),
      x: random(3),
      y: random(3),
      dispose: random(5),
    })
    const files = [
      ...Array.from({ length: 60 }, () => gif(5, 4, Array.from({ length: 5 }, step))),
      ...corpusFiles('formats/gif')
        .filter(({ name }) => !name.startsWith('large'))
        .map(({ path }) => fs.readFileSync(path)),
    ]
    for (const file of files) {
      const theirs = await page.evaluate(
        async (bytes) => {
          const { ImageDecoder, OffscreenCanvas } = globalThis
          const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: 'image/gif' })
          await Promise.all([decoder.completed, decoder.tracks.ready])
          const frames = []
          while (frames.length < decoder.tracks.selectedTrack.frameCount) {
            const { image } = await decoder.decode({ frameIndex: frames.length })
            const context = new OffscreenCanvas(image.displayWidth, image.displayHeight).getContext('2d')
            context.drawImage(image, 0, 0)
            frames.push(context.getImageData(0, 0, image.displayWidth, image.displayHeight).data.join())
          }
          return frames
        },
        [...file],
      )
      expect(
        (await decode(file)).frames.map((frame) => visible(frame).join()),
        file.toString('hex').slice(0, 400),
      ).toEqual(theirs)
    }
  })

  test('a key moves the hero', async () => {
    const heroAt = async () => Math.min(...(await columnsWith('#game', HAT)))
    const before = await heroAt()
    await page.click('#game')
    await page.keyboard.down('ArrowRight')
    await expect.poll(heroAt).toBeGreaterThan(before + 30)
    await page.keyboard.up('ArrowRight')
  })

  test('a control changes the output and the import line', async () => {
    await page.selectOption('[name=filter]', 'invert')
    await expect.poll(pixelsWith(card('hero.png', '.stage'), 0xffffff - HAT)).toBeGreaterThan(100)
    expect(await page.textContent(card('hero.png', 'code'))).toBe(
      "import hero from './hero.png?tsprite&scale=2x1&filter=invert'",
    )
    await page.selectOption('[name=filter]', 'none')
  })

  test('the gallery shows sixel', async () => {
    await page.selectOption('[name=mode]', 'sixel')
    await expect.poll(pixelsWith(card('hero.png', '.stage'), throughPercent(HAT))).toBeGreaterThan(100)
    await page.selectOption('[name=mode]', 'bg')
  })

  test('saved PNGs show up with no reload', async () => {
    await page.evaluate('window.isSamePage = true')
    const orange = imageOf(24, Array(24 * 24).fill(ORANGE))
    await folder.write({
      'art/hero.png': art('oooo', 'oooo'),
      '../examples/platformer/art/tiles.png': orange,
      'art/new.png': art('oooo', 'oooo'),
    })
    for (const selector of [
      '#game',
      card('hero.png', '.stage'),
      card('hero.png', '.source'),
      card('new.png', '.stage'),
    ]) {
      await expect.poll(pixelsWith(selector, ORANGE), { message: selector }).toBeGreaterThan(500)
    }
    expect([await page.evaluate('window.isSamePage'), errors]).toEqual([true, []])
  })
})
