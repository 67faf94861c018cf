// A shell in tmux, to type into and to ask about its terminal.
import { expect, onTestFinished } from 'vitest'
import { onPath, outputOf } from './files.js'

export const HAS_TMUX = Boolean(onPath('tmux') && onPath('bash'))

/** Starts in the workspace `folder`, and ends with the test. */
export async function openShell(folder, { columns = 70, rows = 24 } = {}) {
  const env = { COLORTERM: 'truecolor', PS1: '$ ', NO_COLOR: '', LANG: 'C.UTF-8', HISTFILE: '' }
  const tmux = (...args) =>
    outputOf(folder.run('tmux', ['-u', '-S', folder.path('.tmux'), '-f', '/dev/null', ...args], { env }))
  await tmux('new', '-d', '-x', columns, '-y', rows, 'bash --norc')
  onTestFinished(() => tmux('kill-server'))
  let questions = 0
  const shell = {
    tmux,
    text: (...flags) => tmux('capture-pane', '-p', '-J', ...flags),
    keys: (...keys) => tmux('send', ...keys),
    type: (line) => tmux('send', line, 'Enter'),
    shows: (pattern) => expect.poll(() => shell.text()).toMatch(pattern),
    showsColor: (color) => expect.poll(() => shell.text('-e')).toContain(color),
    /** Asserts that the shell has the terminal as it had it at first, and gives the last command's status. */
    async assertAsFound() {
      await expect
        .poll(() =>
          tmux('display', '-p', '#{alternate_on} #{cursor_flag} #{mouse_any_flag} #{pane_current_command}'),
        )
        .toBe('0 1 0 bash\n')
      // Each answer has a number of its own, since earlier ones may still be on the screen.
      const label = `status ${++questions}: `
      await shell.type(`echo "${label}$?$(stty -g | cmp - .stty)."`)
      const answer = new RegExp(`(?<=^${label}).*(?=\\.$)`, 'm')
      await shell.shows(answer)
      const [status] = (await shell.text()).match(answer)
      expect(status).toMatch(/^\d+$/)
      return Number(status)
    },
  }
  await shell.type('stty -g >.stty; clear; echo "ready"')
  await shell.shows(/^ready/)
  return shell
}
