// A game on a page in Chromium, in a real xterm.js.
import { join } from 'node:path'
import { build } from 'esbuild'
import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { onPath, REPOSITORY } from '../support/files.js'
import { pixelAt } from '../support/expected.js'
import { decodeWithSharp } from '../support/images.js'

export const CHROMIUM = process.env.CHROMIUM ?? onPath('chromium')

const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update']

/** `flags` are further ones for Chromium. */
export const launchBrowser = (...flags) =>
  chromium.launch({ executablePath: CHROMIUM, args: [...QUIET, ...flags] })

/** Runs `script` on a page until the test ends. It may use `play`, `ImageAddon` and an open `terminal`, which is a global. */
export async function openPage(script, { columns = 60, rows = 20 } = {}) {
  const contents = `
    import { ImageAddon } from '@xterm/addon-image'
    import { Terminal } from '@xterm/xterm'
    import { play } from 'tsprite/terminal'
    const terminal = (window.terminal = new Terminal({ cols: ${columns}, rows: ${rows}, fontFamily: 'DejaVu Sans Mono', allowProposedApi: true }))
    terminal.open(document.querySelector('#game'))
    terminal.focus()
    ${script}`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: REPOSITORY },
    bundle: true,
    write: false,
  })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage({
    viewport: { width: 12 * columns + 40, height: 22 * rows + 80 },
    hasTouch: true,
  })
  await page.setContent('<div id="game"></div><button>next</button>')
  await page.addStyleTag({ path: join(REPOSITORY, 'node_modules/@xterm/xterm/css/xterm.css') })
  await page.addScriptTag({ content: outputFiles[0].text })
  return page
}

/** The page's size, and a function from a pixel's place to its colour. */
export async function screenshotOf(page) {
  const image = await decodeWithSharp(await page.screenshot())
  return [image, (x, y) => pixelAt(image, x, y)]
}
