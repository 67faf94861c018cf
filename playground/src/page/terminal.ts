import { ImageAddon } from '@xterm/addon-image'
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
// Where a phone's screen is emulated this size is wrong, and xterm.js would then draw only a corner of each terminal.
Reflect.deleteProperty(ResizeObserverEntry.prototype, 'devicePixelContentBoxSize')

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
  terminal.loadAddon(new ImageAddon())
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

const MARGIN = 16

/** Shrinks the element round a terminal until it fits its parent, whenever either changes size. */
export function keepFitted(
  screen: HTMLElement,
  terminal: Terminal,
  onFit?: (isShrunk: boolean) => void,
): void {
  const box = screen.parentElement!
  const { fontSize } = terminal.options
  const observer = new ResizeObserver(() => {
    const { offsetWidth: width, offsetHeight: height } = screen
    // The cells of tiny letters are rounded out of shape.
    const hasSmallerFont = terminal.options.fontSize !== fontSize
    const stretch = hasSmallerFont ? (2 * width * terminal.rows) / terminal.cols / height : 1
    const scale = Math.min(
      1,
      (box.clientWidth - MARGIN) / width,
      (box.clientHeight - MARGIN) / (stretch * height),
    )
    screen.style.scale = `${scale} ${scale * stretch}`
    onFit?.(scale < 1 || hasSmallerFont)
  })
  observer.observe(box)
  observer.observe(screen)
}
