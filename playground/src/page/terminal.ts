import { WebglAddon } from '@xterm/addon-webgl'
import { type ITerminalInitOnlyOptions, type ITerminalOptions, Terminal } from '@xterm/xterm'
import '@xterm/xterm/css/xterm.css'

// The 16 colour codes as Windows shows them, which is what tsprite assumes.
const CAMPBELL = {
  black: '#0c0c0c',
  red: '#c50f1f',
  green: '#13a10e',
  yellow: '#c19c00',
  blue: '#0037da',
  magenta: '#881798',
  cyan: '#3a96dd',
  white: '#cccccc',
  brightBlack: '#767676',
  brightRed: '#e74856',
  brightGreen: '#16c60c',
  brightYellow: '#f9f1a5',
  brightBlue: '#3b78ff',
  brightMagenta: '#b4009e',
  brightCyan: '#61d6d6',
  brightWhite: '#f2f2f2',
}

// With this API, xterm.js leaves a terminal blank until it is scrolled into view, and so does a printout or
// a capture of the whole page. These few are cheap enough to draw at once.
Reflect.deleteProperty(window, 'IntersectionObserver')

export function openTerminal(
  parent: HTMLElement,
  options: ITerminalOptions & ITerminalInitOnlyOptions,
): Terminal {
  const terminal = new Terminal({
    scrollback: 0,
    fontFamily: 'ui-monospace, Consolas, monospace',
    theme: { ...CAMPBELL, background: '#0f1019' },
    ...options,
  })
  terminal.open(parent)
  // WebGL draws block glyphs without seams. Where there is none to be had, the font's own will do.
  try {
    const webgl = new WebglAddon()
    webgl.onContextLoss(() => webgl.dispose())
    terminal.loadAddon(webgl)
  } catch (error) {
    console.info('Drawing without WebGL.', error)
  }
  terminal.write('\x1b[?25l')
  return terminal
}
