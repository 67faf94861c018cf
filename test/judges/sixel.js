// Terminals that draw sixel, each with Conhost's cells of 10x20 pixels, read pixel by pixel.
import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { pixelAt } from '../support/expected.js'
import { onPath, REPOSITORY } from '../support/files.js'
import { decodeWithSharp } from '../support/images.js'
import { CONHOST_VERSIONS, HAS_CONHOST, Session } from './conhost/session.js'
import { environment, throughPlayer } from './programs.js'
import { HAS_XVFB, startDisplay } from './xvfb.js'

export const CELL = { width: 10, height: 20 }

/** A window's pixels. In one that is expected, -1 stands for any colour. */
export class Pixels {
  constructor({ columns, rows }, colorAt) {
    this.width = columns * CELL.width
    this.colors = new Int32Array(this.width * rows * CELL.height).map((_, i) =>
      colorAt(i % this.width, Math.floor(i / this.width)),
    )
  }

  fill(left, top, width, height, color) {
    for (let y = top; y < top + height; y++)
      this.colors.fill(color, y * this.width + left, y * this.width + left + width)
  }

  /** Terminals turn a percent into a level in different ways, so a channel may be off by one. */
  faultAgainst({ colors }) {
    const differs = (a, b) =>
      a !== b &&
      b >= 0 &&
      [0, 8, 16].some((shift) => Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) > 1)
    const at = this.colors.findIndex((color, i) => differs(color, colors[i]))
    if (at < 0) return undefined
    return `pixel ${at % this.width},${Math.floor(at / this.width)} is ${this.colors[at].toString(16)}, not ${colors[at].toString(16)}`
  }
}

/** The pictures that `capturePixels` has answered with. */
export function pixelsIn(answers, size) {
  const words = new Int32Array(answers)
  const pictures = []
  for (let at = 0; at < words.length; at += 2 + words[at] * words[at + 1])
    pictures.push(new Pixels(size, (x, y) => words[at + 2 + y * words[at] + x] & 0xffffff))
  return pictures
}

const conhosts = CONHOST_VERSIONS.map((version) => ({
  name: `Conhost ${version}`,
  isAvailable: HAS_CONHOST,
  dialects: ['portable', 'conhost'],
  async show(pages, size) {
    const session = new Session(size, CELL.height)
    for (const { text } of pages) {
      session.write(text)
      session.capturePixels()
    }
    return pixelsIn(await session.run(version), size)
  },
}))

const xterm = {
  name: 'xterm',
  isAvailable: HAS_XVFB && Boolean(onPath('xterm')),
  dialects: ['portable'],
  show: throughPlayer(async (player, size, home) => {
    const display = await startDisplay(size.columns * CELL.width, size.rows * CELL.height)
    const look = [
      '-fa',
      'DejaVu Sans Mono:pixelsize=16.5',
      '-b',
      '0',
      '-bw',
      '0',
      '-bg',
      '#0c0c0c',
      '-geometry',
      `${size.columns}x${size.rows}+0+0`,
    ]
    const graphics = ['-ti', 'vt340', '-xrm', '*numColorRegisters: 256', '-xrm', '*maxGraphicSize: 2000x2000']
    const child = spawn('xterm', [...look, ...graphics, '-e', ...player], {
      env: { ...environment(home), DISPLAY: display.name },
      stdio: 'ignore',
    })
    return { child, close: display.close, look: () => new Pixels(size, display.capture()) }
  }),
}

const CHROMIUM = process.env.CHROMIUM ?? onPath('chromium')
const inPackage = (path) => ({ path: join(REPOSITORY, 'node_modules/@xterm', path) })

const xtermJs = {
  name: "xterm.js's image addon",
  isAvailable: Boolean(CHROMIUM),
  dialects: ['portable'],
  async show(pages, size) {
    const browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: ['--disable-background-networking', '--enable-unsafe-swiftshader'],
    })
    try {
      const page = await browser.newPage({
        viewport: { width: size.columns * CELL.width + 40, height: size.rows * CELL.height },
      })
      await page.setContent('<body style="margin: 0"></body>')
      await page.addStyleTag(inPackage('xterm/css/xterm.css'))
      for (const path of [
        'xterm/lib/xterm.js',
        'addon-webgl/lib/addon-webgl.js',
        'addon-image/lib/addon-image.js',
      ])
        await page.addScriptTag(inPackage(path))
      await page.evaluate(`
        terminal = new Terminal({ cols: ${size.columns}, rows: ${size.rows}, fontFamily: 'DejaVu Sans Mono', fontSize: 17, theme: { background: '#0c0c0c' } })
        terminal.open(document.body)
        terminal.loadAddon(new WebglAddon.WebglAddon())
        terminal.loadAddon(new ImageAddon.ImageAddon())
        show = (text) => new Promise((done) => terminal.write(text, () => requestAnimationFrame(() => requestAnimationFrame(done))))
        show('\\x1b[?25l')`)
      const pictures = []
      for (const { text } of pages) {
        await page.evaluate((each) => globalThis.show(each), text)
        const image = await decodeWithSharp(await page.screenshot())
        pictures.push(new Pixels(size, (x, y) => pixelAt(image, x, y)))
      }
      return pictures
    } finally {
      await browser.close()
    }
  },
}

export const SIXEL_JUDGES = [...conhosts, xterm, xtermJs]
