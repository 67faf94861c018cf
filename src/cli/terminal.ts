// What the terminal at a prompt can show.
import { colorDepth, type PromptTerminal, type Settings } from '../core.js'

const BY_DEPTH: Record<number, Settings['colors']> = { 1: 'none', 4: '16', 8: '256', 24: 'truecolor' }

/** The size and colours of the terminal behind standard output. */
export function promptTerminal(): PromptTerminal {
  const { columns, rows, isTTY } = process.stdout
  return {
    // A terminal that does not know its size says 0.
    columns: columns || 80,
    rows: rows || 24,
    colors: isTTY ? BY_DEPTH[colorDepth(process)] : 'truecolor',
    isDumb: isTTY && process.env.TERM === 'dumb',
  }
}
