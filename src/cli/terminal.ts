// What the terminal at a prompt can show.
import type { WriteStream } from 'node:tty'
import type { Settings, PromptTerminal } from '../core.js'

const BY_DEPTH: Record<number, Settings['colors']> = { 1: 'none', 4: '16', 8: '256', 24: 'truecolor' }
/** Over SSH, which drops COLORTERM, these names are all there is to go by. */
const TRUE_COLOR_TERM = /kitty|ghostty|wezterm|alacritty|foot|-direct/

/** The size and colours of the terminal behind `stream`. */
export function terminalOf(stream: WriteStream, env = process.env): PromptTerminal {
  return {
    // A terminal that does not know its size says 0.
    columns: stream.columns || 80,
    rows: stream.rows || 24,
    colors: stream.isTTY ? colorsOf(stream, env) : 'truecolor',
    isDumb: stream.isTTY && env.TERM === 'dumb',
  }
}

function colorsOf(stream: WriteStream, env: NodeJS.ProcessEnv): Settings['colors'] {
  const { TERM = '', COLORTERM, TERM_PROGRAM, TERM_PROGRAM_VERSION, FORCE_COLOR } = env
  if (FORCE_COLOR !== undefined) return BY_DEPTH[stream.getColorDepth({ FORCE_COLOR })]
  if (env.NO_COLOR || TERM === 'dumb') return 'none'

  // Node gets only what describes the terminal: it would take CI or TMUX for the whole answer.
  const byNode = stream.getColorDepth({ TERM, COLORTERM, TERM_PROGRAM, TERM_PROGRAM_VERSION })
  const byName = TRUE_COLOR_TERM.test(TERM) ? 24 : TERM.includes('256col') ? 8 : 1
  // GNU screen passes on the COLORTERM of the terminal around it, but has no true colour itself.
  const isScreen = !env.TMUX && (Boolean(env.STY) || TERM.startsWith('screen'))
  const depth = Math.max(byNode, byName, env.WT_SESSION ? 24 : 1)
  return BY_DEPTH[isScreen ? Math.min(depth, 8) : depth]
}
