// What the terminal at a prompt can show.
import type { Settings } from '../compiler/options/settings.js'
import type { PromptTerminal } from '../compiler/output/prompt.js'
import { type Answers, answersIn, hasSixel, ROLL_CALL } from '../runtime/input/answers.js'
import { EventReader } from '../runtime/input/reader.js'
import { colorDepth } from '../runtime/terminal/process/color-depth.js'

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

/** A terminal that has not answered by then never will. */
const ANSWER_MS = 1000
/** What a user is told in place of a picture. */
export const NO_SIXEL =
  'this terminal reports no sixel, so nothing is drawn. Try --mode half, or a terminal such as Windows Terminal 1.22.'

/** Whether the terminal says that it draws no sixel. One that cannot be asked has not said so. */
export async function reportsNoSixel(): Promise<boolean> {
  const { stdin, stdout, env } = process
  if (!stdin.isTTY || !stdout.isTTY || stdin.readableEnded || env.TERM === 'dumb')
    return stdout.isTTY && env.TERM === 'dumb'
  stdin.setRawMode(true)
  const answers = await new Promise<Answers | undefined>((resolve) => {
    const finish = (told?: Answers): void => {
      clearTimeout(timer)
      reader.stop()
      resolve(told)
    }
    const timer = setTimeout(finish, ANSWER_MS)
    const reader = new EventReader((event) => {
      const told = event.type === 'reply' ? answersIn(event.body) : {}
      if (told.attributes) finish(told)
    })
    stdin.on('data', (data) => reader.read(String(data))).resume()
    stdout.write(ROLL_CALL)
  })
  stdin.removeAllListeners('data').setRawMode(false).pause()
  return answers !== undefined && !hasSixel(answers)
}
