import fs from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { transformSync } from 'esbuild'
import { convert } from 'tsprite'
import { CHROMIUM, launchBrowser } from '../judges/browser.js'
import { corpusFiles } from '../support/corpus.js'
import { decode, visible } from '../support/decoded.js'
import { gif, png } from '../support/formats.js'
import { pixelAt } from '../support/expected.js'
import { art, decodeWithSharp, imageOf, seededRandom } from '../support/images.js'
import { bird, enlarged } from '../support/pictures.js'
import { servePlayground } from '../support/playground.js'
import { throughPercent } from '../support/sixel.js'
import { Screen } from '../support/terminal.js'

const [HAT, GRASS, ORANGE] = [0x7b4fc9, 0x4aa253, 0xc86432]

describe.skipIf(!CHROMIUM)('the playground page in Chromium', () => {
  let folder, server, browser, page
  const errors = []

  beforeAll(async () => {
    ;({ folder, server } = await servePlayground())
    browser = await launchBrowser('--enable-unsafe-swiftshader')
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
    await expect.poll(pixelsWith('#game', throughPercent(GRASS))).toBeGreaterThan(1000)
    await expect.poll(pixelsWith(card('hero.png', '.stage'), HAT)).toBeGreaterThan(100)
    expect(await page.textContent(card('hero.png', '.figures'))).toMatch(
      /[\d,]+ characters · [\d,]+ bytes · \d+% of a cmd.exe line/,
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
    const heroAt = async () => Math.min(...(await columnsWith('#game', throughPercent(HAT))))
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
      "import hero from './hero.png?scale=2x1&filter=invert&tsprite'",
    )
    await page.selectOption('[name=filter]', 'none')
  })

  test('the gallery shows sixel', async () => {
    await page.selectOption('[name=mode]', 'sixel')
    await expect.poll(pixelsWith(card('hero.png', '.stage'), throughPercent(HAT))).toBeGreaterThan(100)
    await page.selectOption('[name=mode]', 'bg')
  })

  /** The glyph and the colours of each cell of an xterm.js terminal. It runs in the page too. */
  function cellsOf({ cols, rows, buffer: { active } }) {
    const lookOf = (cell) => {
      const glyph = cell.getChars().trim()
      return [glyph, glyph && cell.getFgColor(), cell.getBgColor()].join()
    }
    return Array.from({ length: rows }, (_, y) =>
      Array.from({ length: cols }, (_, x) => lookOf(active.getLine(y).getCell(x))).join(' '),
    ).join('\n')
  }

  /** The names of the cards that do not show one of the frames of their import line in this `mode`. */
  async function wrongCards(mode) {
    const shown =
      await page.evaluate(`import('/src/page/gallery.ts').then(({ cards }) => [...cards.values()].map((card) =>
      ({ file: card.file, line: card.element.querySelector('code').textContent, size: [card.screen.terminal.cols, card.screen.terminal.rows], cells: (${cellsOf})(card.screen.terminal) })))`)
    const wrong = []
    for (const { file, line, size, cells } of shown) {
      const options = Object.fromEntries(new URLSearchParams(/\?(.*?)&?tsprite'$/.exec(line)[1]))
      const { frames, width, height } = await convert(folder.path('art', file), options)
      const fresh = frames.map((frame) => {
        const screen = options.mode === 'sixel' ? new Screen(...size) : new Screen(width, height)
        void screen.write(frame)
        return cellsOf(screen.terminal)
      })
      if (!fresh.includes(cells) || (options.mode ?? 'bg') !== mode) wrong.push(file)
    }
    return wrong
  }

  test('after any series of changes, each card is as a fresh terminal draws its import line', async () => {
    const random = seededRandom(7)
    const CHOICES = {
      mode: ['bg', 'fg', 'half', 'sixel'],
      colors: ['truecolor', '256', '16', 'none'],
      filter: ['none', 'sepia'],
      size: ['25', '50', '100'],
      threshold: ['0', '60'],
      square: [true, false],
    }
    const names = Object.keys(CHOICES)
    const anyChange = (name = names[random(names.length)]) => [
      name,
      CHOICES[name][random(CHOICES[name].length)],
    ]
    // prettier-ignore
    const rounds = [
      [['mode', 'fg']], [['square', false]], [['colors', 'none']], [['mode', 'half']], [['colors', '16'], ['mode', 'sixel']],
      ...Array.from({ length: 6 }, () => [anyChange('mode'), anyChange(), anyChange()]),
      [['mode', 'bg'], ...names.slice(1).map((name) => [name, name === 'size' ? '100' : CHOICES[name][0]])],
    ]
    for (const changes of rounds) {
      for (const [name, value] of changes) {
        const control = page.locator(`[name=${name}]`)
        if (await control.isDisabled()) continue
        if (name === 'square') await control.setChecked(value)
        else if (name === 'size' || name === 'threshold') await control.fill(value)
        else await control.selectOption(value)
      }
      await page.waitForSelector('article[aria-busy=true]', { state: 'detached' })
      const mode = await page.inputValue('[name=mode]')
      await expect.poll(() => wrongCards(mode), { message: JSON.stringify(changes) }).toEqual([])
      expect(await page.locator('.failed').count()).toBe(0)
    }
  }, 240_000)

  test('a large sprite and the game fit their boxes in any window, and the label follows its slider', async () => {
    const sticksOut = (selector) =>
      page.$eval(selector, (box) => {
        const [outer, inner] = [box, box.querySelector('.xterm-screen')].map((each) =>
          each.getBoundingClientRect(),
        )
        const { innerWidth } = globalThis
        return (
          inner.left < outer.left ||
          inner.right > Math.min(outer.right, innerWidth) ||
          inner.bottom > outer.bottom
        )
      })
    await page.getByRole('slider', { name: 'Size' }).fill('200')
    await expect.poll(() => page.textContent(card('world.png', 'code'))).toContain('w=')
    for (const width of [390, 650, 1300]) {
      await page.setViewportSize({ width, height: width === 650 ? 450 : 900 })
      for (const box of ['#game', card('world.png', '.stage')])
        await expect.poll(() => sticksOut(box)).toBe(false)
      expect(await page.$eval('form', (form) => globalThis.getComputedStyle(form).position)).toBe(
        width > 1000 ? 'sticky' : 'static',
      )
    }
    expect(await page.textContent(card('world.png', '.shrunk'))).toMatch('shrunk to fit')

    await page.fill('[name=size]', '50')
    await page.goto('about:blank')
    await page.goBack()
    await expect
      .poll(async () => (await page.textContent('#size')) === (await page.inputValue('[name=size]')))
      .toBe(true)
    await page.fill('[name=size]', '100')
  })

  test('Q ends the game, which can be played again', async () => {
    await page.click('#game')
    await page.keyboard.press('q')
    await page.getByRole('button', { name: 'Play again' }).click()
    await expect.poll(pixelsWith('#game', throughPercent(GRASS))).toBeGreaterThan(1000)
  })

  test("a visitor's image gets a card with an import that parses, and can be downloaded", async () => {
    const name = "wizard's hat #1.png"
    const image = art('oooo', 'o.oo')
    await page.setInputFiles('#own', { name, mimeType: 'image/png', buffer: png(image) })
    await expect.poll(pixelsWith(card(name, '.stage'), ORANGE)).toBeGreaterThan(500)
    expect(transformSync(await page.textContent(card(name, 'code'))).code).toContain(`./${name}?`)
    await folder.write({ [`own/${name}`]: image })
    for (const format of ['bat', 'txt']) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.click(card(name, `.${format}`)),
      ])
      expect(download.suggestedFilename()).toBe(`wizard's hat #1.${format}`)
      const { stdout } = await folder.tsprite(`own/${name}`, '--scale', '2x1', '--as', format)
      expect(fs.readFileSync(await download.path(), 'utf8')).toBe(stdout)
    }
  })

  test('a card offers the import that a warning advises', async () => {
    const name = 'large.png'
    await page.setInputFiles('#own', { name, mimeType: 'image/png', buffer: png(enlarged(bird(), 170, 120)) })
    await page.click(card(name, 'button:text("Use w=17&h=12")'))
    await expect
      .poll(() => page.textContent(card(name, 'code')))
      .toContain('large.png?w=17&h=12&scale=2x1&tsprite')
    expect(await page.textContent(card(name, '.cells'))).toBe('34×12 cells')
    expect(await page.isVisible(card(name, '.advice'))).toBe(false)
  })

  test('saved PNGs show up with no reload', async () => {
    await page.evaluate('window.isSamePage = true')
    const orange = imageOf(24, Array(24 * 24).fill(ORANGE))
    await folder.write({
      'art/hero.png': art('oooo', 'oooo'),
      '../examples/platformer/art/tiles.png': orange,
      'art/Sprite #1.png': art('oooo', 'oooo'),
    })
    for (const selector of [
      card('hero.png', '.stage'),
      card('hero.png', '.source'),
      card('Sprite #1.png', '.stage'),
      card('Sprite #1.png', '.source'),
    ]) {
      await expect.poll(pixelsWith(selector, ORANGE), { message: selector }).toBeGreaterThan(500)
    }
    await expect.poll(pixelsWith('#game', throughPercent(ORANGE))).toBeGreaterThan(500)
    expect([await page.evaluate('window.isSamePage'), errors]).toEqual([true, []])
  })

  test('says so when its server has stopped', async () => {
    await server.close()
    await page.getByRole('alert').getByText('server has stopped').waitFor()
  })
})
