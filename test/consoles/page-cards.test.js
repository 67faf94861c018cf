// The playground's cards under an impatient visitor, in Chromium on a screen of twice the density.
import fs from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { CHROMIUM, launchBrowser } from '../judges/browser.js'
import { rectWith } from '../judges/windows.js'
import { pixelAt } from '../support/expected.js'
import { gif, png, tga } from '../support/formats.js'
import { art, decodeWithSharp } from '../support/images.js'
import { servePlayground } from '../support/playground.js'
import { TAGGED } from '../support/watched.js'

const [RED, ORANGE] = [0xff0000, 0xc86432]
const HASH_LINE = "import Sprite1 from './Sprite #1.png?scale=2x1&tsprite'"
/** They are there before the server, which would reload the page if it heard of them only after their import. */
const HASH_FILES = { 'own/Sprite #1.png': art('oo'), 'own/main.js': `${HASH_LINE}\nexport default Sprite1` }

describe.skipIf(!CHROMIUM)("the playground's cards", () => {
  let folder, server, browser, page
  const [errors, posts] = [[], []]

  const card = (file, part = '') => page.locator(`[data-file="${file}"] ${part}`)
  const settled = () => page.waitForSelector('article[aria-busy=true]', { state: 'detached' })
  async function upload(name, buffer) {
    await page.setInputFiles('#own', { name, mimeType: 'application/octet-stream', buffer })
    await card(name, '.figures:not(:empty)').waitFor()
    await settled()
  }
  async function rectIn(locator, color) {
    const image = await decodeWithSharp(await locator.screenshot())
    return rectWith(image, (x, y) => pixelAt(image, x, y), color)
  }
  async function downloaded(file, format) {
    const [download] = await Promise.all([page.waitForEvent('download'), card(file, `.${format}`).click()])
    return fs.readFileSync(await download.path(), 'utf8')
  }

  beforeAll(async () => {
    ;({ folder, server } = await servePlayground(HASH_FILES))
    // Fewer cards are quicker to draw.
    for (const name of fs.readdirSync(folder.path('art')))
      if (!/^(hero|slime)/.test(name)) fs.rmSync(folder.path('art', name))
    browser = await launchBrowser('--enable-unsafe-swiftshader')
    page = await browser.newPage({ viewport: { width: 1300, height: 700 }, deviceScaleFactor: 2 })
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()))
    await page.goto(server.resolvedUrls.local[0])
    await card('hero.png', '.figures:not(:empty)').waitFor()
  })

  afterEach(async () => {
    await page.unrouteAll()
    await page.fill('[name=size]', '100')
    await page.fill('[name=threshold]', '0')
    await settled()
    expect(errors).toEqual([])
  })

  afterAll(async () => {
    await browser?.close()
    await server?.close()
    folder.remove()
  })

  test('the wheel scrolls the page over the game', async () => {
    await expect.poll(() => page.locator('#game .xterm-image-layer').count()).toBe(1)
    await page.hover('#game')
    await page.mouse.wheel(0, 200)
    await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(100)
    // The game is slow to draw without a graphics card.
    await page.click('#game')
    await page.keyboard.press('q')
  })

  test('Tab goes through the buttons of every card, and into no terminal', async () => {
    await page.focus('[name=square]')
    const visited = []
    for (let i = 0; i < 8; i++) {
      await page.keyboard.press('Tab')
      visited.push(await page.evaluate('document.activeElement.className'))
    }
    expect(visited).toEqual(['remove', 'copy', 'bat', 'txt', 'remove', 'copy', 'bat', 'txt'])
  })

  test('a drag of a slider asks for only its last value', async () => {
    posts.length = 0
    await page.$eval('[name=threshold]', (slider) => {
      for (let value = 5; value <= 60; value += 5) {
        slider.value = value
        slider.dispatchEvent(new Event('input', { bubbles: true }))
      }
    })
    await settled()
    expect(posts.map((url) => /threshold=(\d+)/.exec(url)[1])).toEqual(['60', '60'])
  })

  test('a card says that it is busy, and a download meanwhile has the new options', async () => {
    let release
    const held = new Promise((resolve) => (release = resolve))
    await page.route(
      ({ pathname, searchParams }) => pathname === '/api/' && !searchParams.has('as'),
      (route) => held.then(() => route.continue()),
    )
    await page.fill('[name=size]', '200')
    const overlay = (stage) => globalThis.getComputedStyle(stage, '::after').content
    expect(await card('hero.png', '.stage').evaluate(overlay)).toContain('Converting')
    expect(await card('hero.png', '.copy').isDisabled()).toBe(true)
    expect(await downloaded('hero.png', 'bat')).toMatch(/hero\.w=68\b/)
    release()
    await settled()
  })

  test('the server answers others while it makes a download', async () => {
    const api = `${server.resolvedUrls.local[0]}api/`
    const order = []
    const asked = (name, ...request) => fetch(...request).then(() => order.push(name))
    const arrived = new Promise((resolve) =>
      server.httpServer.once('request', (request) => request.once('end', resolve)),
    )
    const body = fs.readFileSync(folder.path('art/hero.png'))
    const download = asked('download', `${api}?as=bat&name=a&w=150&h=150&kernel=smooth`, {
      method: 'POST',
      body,
    })
    await arrived
    await Promise.all([download, asked('list', api)])
    expect(order).toEqual(['list', 'download'])
  })

  test('a large animation is shrunk from the start and plays, the others go on, and its card can be removed', async () => {
    const frameOf = (n) =>
      art(
        ...Array.from(
          { length: 300 },
          (_, y) => 'rgb'[(n + Math.floor(y / 100)) % 3].repeat(400 - y) + 'b'.repeat(y),
        ),
      )
    const large = gif(
      400,
      300,
      Array.from({ length: 24 }, (_, n) => ({ image: frameOf(n) })),
    )
    expect(large.length).toBeGreaterThan(3e6)
    await upload('large.gif', large)
    expect(await card('large.gif', 'code').textContent()).toContain('w=48&h=auto&kernel=sprite')
    for (const [file, color] of [
      ['large.gif', RED],
      ['slime.16x14.png', 0x5fd35f],
    ]) {
      const look = async () => JSON.stringify(await rectIn(card(file, '.stage'), color))
      await expect.poll(look).toBeDefined()
      await expect.poll(look).not.toBe(await look())
    }
    await card('large.gif', '.remove').click()
    expect(await card('large.gif').count()).toBe(0)
  })

  test.each([
    ['a.ase', TAGGED, RED, '8×4'],
    ['a.tga', tga(art('ooo', 'o.o')), ORANGE, '12×4'],
  ])('%s shows its source, and follows Size', async (name, bytes, color, cells) => {
    await upload(name, Buffer.from(bytes))
    expect((await rectIn(card(name, '.source'), color)).width).toBeGreaterThan(100)
    await page.fill('[name=size]', '200')
    await expect.poll(() => card(name, '.cells').textContent()).toContain(`${cells} cells`)
    await card(name, '.remove').click()
  })

  test('the import line of a name with # works on a dev page', async () => {
    const [name, image] = ['Sprite #1.png', art('oo')]
    await upload(name, png(image))
    expect(await card(name, 'code').textContent()).toBe(HASH_LINE)
    expect(await page.evaluate("import('/own/main.js').then((module) => module.default)")).toContain(
      '200;100;50',
    )
    await card(name, '.remove').click()
  })

  test("a card shows the command's warnings, and the variable of its .bat", async () => {
    await upload('path.png', png(art('..', '..')))
    expect(await card('path.png', '.variable').textContent()).toContain('!sprite_path!')
    expect(await card('path.png', '.warnings li').count()).toBe(1)
    await downloaded('path.png', 'bat')
    const { stderr } = await (
      await folder.write({ 'own/path.png': art('..', '..') })
    ).tsprite('own/path.png', '--as', 'bat')
    const said = stderr.toLowerCase().trim().replaceAll('tsprite: warning: own/path.png: ', '').split('\n')
    const shown = async () =>
      (await card('path.png', '.warnings li').allTextContents()).map((each) => each.toLowerCase())
    await expect.poll(shown).toEqual(said)
    expect(said).toHaveLength(2)
  })

  test('a broken card dims its old picture, and offers nothing to copy', async () => {
    const good = fs.readFileSync(folder.path('art/hero.png'))
    const state = async () => [
      await card('hero.png', '.screen').evaluate((screen) => globalThis.getComputedStyle(screen).opacity),
      await card('hero.png', '.copy').isDisabled(),
      await card('hero.png', '.bat').isDisabled(),
    ]
    await folder.write({ 'art/hero.png': good.subarray(0, 40) })
    await expect.poll(state).toEqual(['0.3', true, true])
    expect(await card('hero.png', '.figures').textContent()).toContain('The PNG file is cut off')
    await folder.write({ 'art/hero.png': good })
    await expect.poll(state).toEqual(['1', false, false])
  })
})
