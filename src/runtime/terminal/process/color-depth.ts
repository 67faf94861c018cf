// How many colours the terminal of a process has.
import { type Answers, isModern } from '../../input/answers.js'

/** Over SSH, which drops COLORTERM, these names are all there is to go by. */
const TRUE_COLOR_TERM = /kitty|ghostty|wezterm|alacritty|foot|-direct/

/** The first xterm that has true colour by default. */
const TRUE_COLOR_XTERM = 331

/** In bits: 1 for no colour, 4, 8 or 24. `answers` are what the terminal has said of itself, if it has been asked. */
export function colorDepth(host: NodeJS.Process, answers: Answers = {}): number {
  const { env } = host
  const byNode = (some: object): number =>
    host.getBuiltinModule('tty').WriteStream.prototype.getColorDepth(some)
  const { TERM = '', COLORTERM, TERM_PROGRAM, TERM_PROGRAM_VERSION, FORCE_COLOR } = env
  if (FORCE_COLOR !== undefined) return byNode({ FORCE_COLOR })
  if (env.NO_COLOR || TERM === 'dumb') return 1

  const xtermVersion = TERM.startsWith('xterm') ? Number(/\((\d+)\)/.exec(env.XTERM_VERSION ?? '')?.[1]) : 0
  // Node would go by Terminal.app's name before it looked at COLORTERM.
  const hasTrueColor =
    /^(truecolor|24bit)$/.test(COLORTERM ?? '') ||
    TRUE_COLOR_TERM.test(TERM) ||
    Boolean(env.WT_SESSION) ||
    xtermVersion >= TRUE_COLOR_XTERM ||
    isModern(answers)
  const byName = hasTrueColor ? 24 : TERM.includes('256col') ? 8 : 1
  // Node gets only what describes the terminal: it would take CI or TMUX for the whole answer.
  const depth = Math.max(byName, byNode({ TERM, COLORTERM, TERM_PROGRAM, TERM_PROGRAM_VERSION }))
  // GNU screen passes on the COLORTERM of the terminal around it, but has no true colour itself.
  const isScreen = !env.TMUX && (Boolean(env.STY) || TERM.startsWith('screen'))
  return isScreen ? Math.min(depth, 8) : depth
}
