import { chromium } from 'playwright-core'
import { createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { pixelAt } from '../support/expected.js'
import { onPath, removeFolder } from '../support/files.js'
import { art, decodeWithSharp, imageOf } from '../support/images.js'
import { copyPlayground } from '../support/playground.js'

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
    removeFolder(folder.root)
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
    await expect.poll(pixelsWith('#game', GRASS)).toBeGreaterThan(10_000)
    await expect.poll(pixelsWith(card('hero.png', '.stage'), HAT)).toBeGreaterThan(100)
    expect(await page.textContent(card('hero.png', '.figures'))).toMatch(
      /[\d,]+ characters · [\d,]+ bytes · \d+% of 8,191/,
    )
    const slime = pixelsWith(card('slime.16x14.png', '.stage'), 0x5fd35f)
    await expect.poll(slime).not.toBe(await slime())
  })

  test('a key moves the hero', async () => {
    const heroAt = async () => Math.min(...(await columnsWith('#game', HAT)))
    const before = await heroAt()
    await page.click('#game')
    await page.keyboard.press('ArrowRight')
    await expect.poll(heroAt).toBeGreaterThan(before + 30)
  })

  test('a control changes the output and the import line', async () => {
    await page.selectOption('[name=filter]', 'invert')
    await expect.poll(pixelsWith(card('hero.png', '.stage'), 0xffffff - HAT)).toBeGreaterThan(100)
    expect(await page.textContent(card('hero.png', 'code'))).toBe(
      "import hero from './hero.png?tsprite&scale=2x1&filter=invert'",
    )
    await page.selectOption('[name=filter]', 'none')
  })

  test('saved PNGs show up with no reload', async () => {
    await page.evaluate('window.isSamePage = true')
    const orange = imageOf(80, Array(80 * 44).fill(ORANGE))
    await folder.write({
      'art/hero.png': art('oooo', 'oooo'),
      'art/world.png': orange,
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
