// Terminals that are libraries, and so say what each cell holds.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import xterm from '@xterm/headless'
import { onPath } from '../support/files.js'
import { fixedColor } from '../support/terminal.js'
import { BLANK, halvesOf, Picture, TEXT, withCarriageReturns } from './picture.js'
import { builtTool } from './tools.js'

export function pictureOfXterm(terminal) {
  const { active } = terminal.buffer
  const cell = active.getNullCell()
  const colorOf = (isRgb, value) => (isRgb ? value : value < 16 ? TEXT : fixedColor(value))
  const lines = Array.from({ length: terminal.rows }, (_, y) => active.getLine(active.baseY + y))
  return Picture.from({ columns: terminal.cols, rows: terminal.rows }, (x, y) => {
    lines[y].getCell(x, cell)
    const fg = cell.isFgDefault() ? TEXT : colorOf(cell.isFgRGB(), cell.getFgColor())
    const bg = cell.isBgDefault() ? BLANK : colorOf(cell.isBgRGB(), cell.getBgColor())
    return halvesOf(cell.getCode(), fg, bg, cell.isInverse())
  })
}

export const xtermJs = {
  name: 'xterm.js',
  dialects: ['portable', 'conhost'],
  isAvailable: true,
  async show(pages, size) {
    const terminal = new xterm.Terminal({ cols: size.columns, rows: size.rows, allowProposedApi: true })
    const pictures = []
    for (const { text } of pages) {
      await new Promise((resolve) => terminal.write(withCarriageReturns(text), resolve))
      pictures.push(pictureOfXterm(terminal))
    }
    terminal.dispose()
    return pictures
  },
}

const GHOSTTY_BACKGROUND = 0x010203

export const ghostty = {
  name: 'Ghostty',
  isAvailable: true,
  async show(pages, size) {
    // The package is made for browsers.
    globalThis.self ??= globalThis
    const { Ghostty } = await import('ghostty-web')
    const colors = { bgColor: GHOSTTY_BACKGROUND, fgColor: 0xfefdfc }
    const terminal = (await Ghostty.load()).createTerminal(size.columns, size.rows, colors)
    return pages.map(({ text }) => {
      if (text !== '') terminal.write(withCarriageReturns(text))
      terminal.update()
      const cells = terminal.getViewport()
      return Picture.from(size, (x, y) => {
        const cell = cells[y * size.columns + x]
        const fg = (cell.fg_r << 16) | (cell.fg_g << 8) | cell.fg_b
        const bg = (cell.bg_r << 16) | (cell.bg_g << 8) | cell.bg_b
        return halvesOf(cell.codepoint, fg, bg === GHOSTTY_BACKGROUND ? BLANK : bg, cell.flags & 16)
      })
    })
  },
}

export const libvterm = {
  name: 'libvterm',
  isAvailable: Boolean(onPath('cc')) && fs.existsSync('/usr/include/vterm.h'),
  show(pages, size) {
    const source = join(import.meta.dirname, 'vterm.c')
    const program = builtTool('vterm', [source], (path) =>
      execFileSync('cc', ['-O', source, '-lvterm', '-o', path]),
    )
    const input = pages.map(({ text }) => `${withCarriageReturns(text)}\0`).join('')
    const output = execFileSync(program, [size.columns, size.rows], { input, maxBuffer: 2 ** 30 })
    return pages.map((_, page) =>
      Picture.from(size, (x, y) => {
        const at = 16 * ((page * size.rows + y) * size.columns + x)
        const field = (index) => output.readInt32LE(at + 4 * index)
        const color = (value) => (value >= 1 << 24 ? fixedColor(value & 255) : value)
        return halvesOf(field(0), color(field(1)), color(field(2)), field(3))
      }),
    )
  },
}
