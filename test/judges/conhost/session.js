// Microsoft's own Conhost, as node-pty ships it, under Wine. driver.c plays the console driver inside it.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { outputOf, removeFolder, run, temporaryFolder } from '../../support/files.js'
import { builtTool, fileFromNpm } from '../tools.js'
import { MINGW, stopWine, WINE, wineEnvironment } from '../wine.js'
import { HAS_XVFB, startDisplay } from '../xvfb.js'

const PACKAGES = { 1.19: 'node-pty@1.1.0-beta16', 1.23: 'node-pty@1.1.0', 1.25: 'node-pty@1.2.0-beta.19' }
/** These have pages and sixel. 1.19 has neither. */
export const CONHOST_VERSIONS = ['1.23', '1.25']

export const HAS_CONHOST = Boolean(WINE && HAS_XVFB && MINGW)

/** The libraries whose names are changed to the driver's. None of Conhost's code is touched. */
const REPLACED = [
  'api-ms-win-core-io-l1-1-0',
  'api-ms-win-shell-namespace-l1-1-0',
  'ext-ms-win-uiacore-l1-1-0',
  'ext-ms-win-uiacore-l1-1-1',
  'icu',
]
/** No longer than the shortest of those. */
const DRIVER = 'drv.dll'

function install(version) {
  const sources = ['driver.c', 'driver.def'].map((name) => join(import.meta.dirname, name))
  const folder = builtTool(`conhost-${version}`, sources, (path) => {
    fs.mkdirSync(path)
    const program = fileFromNpm(PACKAGES[version], '*/third_party/*/win10-x64/OpenConsole.exe')
    for (const name of REPLACED.map((each) => `${each}.dll\0`))
      while (program.includes(name)) program.write(`${DRIVER}\0`, program.indexOf(name))
    fs.writeFileSync(join(path, 'OpenConsole.exe'), program)
    execFileSync(MINGW, ['-O2', '-shared', ...sources, '-lgdi32', '-o', join(path, DRIVER)])
  })
  return join(folder, 'OpenConsole.exe')
}

const [CONNECT, CALL, CAPTURE, CLOCK, SETTLE, PIXELS] = [0, 1, 2, 3, 4, 5]
const [SET_MODE, WRITE, SET_CODE_PAGE, SET_WINDOW] = [0x1000002, 0x1000006, 0x2000004, 0x200000e]
const SET_FONT = 0x300002c
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer)

/** A list of steps, which `run` takes all at once. */
export class Session {
  #steps = []

  /** Its cells are 6x11 pixels, unless `fontHeight` is given. */
  constructor({ columns, rows }, fontHeight) {
    Object.assign(this, { columns, rows, fontHeight })
    // A console application, with its window shown.
    this.#step(CONNECT, Buffer.alloc(1340).fill(1, 32, 34))
    // Processed output, wrapping and escape sequences.
    this.#call(SET_MODE, words(7))
    this.#call(SET_CODE_PAGE, words(65001, 1))
    if (fontHeight) {
      const face = Buffer.from('DejaVu Sans Mono'.padEnd(32, '\0'), 'utf16le')
      this.#call(SET_FONT, Buffer.concat([words(0, 0, fontHeight << 16, 54, 400), face]))
    }
    // Under Wine, scroll bars lie over the cells until the window has been resized.
    for (const less of [2, 1]) {
      this.#step(SETTLE)
      this.#call(SET_WINDOW, Buffer.from(Uint16Array.of(1, 0, 0, columns - less, rows - less).buffer))
    }
    this.#step(SETTLE)
    this.write('\x1b[?25l')
  }

  #step(kind, data = words()) {
    this.#steps.push(words(kind, data.length), data, Buffer.alloc(-data.length & 3))
  }

  #call(number, body, data = words()) {
    this.#step(CALL, Buffer.concat([words(number, body.length), body, data]))
  }

  /** WriteConsoleW, as Node and cmd.exe use it. */
  write(text) {
    if (text !== '') this.#call(WRITE, words(0, 1), Buffer.from(text, 'utf16le'))
  }

  /** Answers with two 32-bit colours a cell. Give the size if what was written has changed it. */
  capture({ columns, rows } = this) {
    this.#step(CAPTURE, words(columns, rows))
  }

  /** Answers with a width, a height and that many 32-bit colours. */
  capturePixels() {
    this.#step(PIXELS)
  }

  /** Answers with a double: the CPU nanoseconds of the thread that parses and stores. It ends capturing. */
  clock() {
    this.#step(CLOCK)
  }

  /** All the answers, one after another. */
  async run(version) {
    const program = install(version)
    // It stops its Wine when it ends, so test files that run side by side cannot share one.
    const wine = wineEnvironment(`conhost-${process.env.VITEST_POOL_ID ?? 0}`)
    const folder = temporaryFolder()
    const display = await startDisplay(
      ((this.fontHeight ?? 12) * this.columns) / 2 + 200,
      (this.fontHeight ?? 12) * this.rows + 200,
    )
    const files = { STEPS: join(folder, 'steps'), ANSWERS: join(folder, 'answers') }
    try {
      fs.writeFileSync(files.STEPS, Buffer.concat(this.#steps))
      // The server's handle is never used.
      const args = [program, '--server', '0x4444', '--width', this.columns, '--height', this.rows]
      const running = run(WINE, args, {
        env: { ...wine, ...files, DISPLAY: display.name },
        onExit: () => stopWine(wine),
      })
      await outputOf(running)
      return new Uint8Array(fs.readFileSync(files.ANSWERS)).buffer
    } finally {
      await display.close()
      removeFolder(folder)
    }
  }
}
