// What `_play.bat` must do in the real cmd.exe too, where a test has no keyboard. The game posts its own keys.
import { describe, expect, test } from 'vitest'
import { WINE } from '../judges/wine.js'
import { HAS_CMD, HAS_NEWER_CMD, useCmd, WINE_CMDS } from '../support/cmd.js'
import { run } from '../support/files.js'
import { loggingGame } from '../support/logging-game.js'

/** A post may collide with one of the watcher's, so it is made in every frame for which `condition` holds. */
const posting = (condition, line) => `if ${condition} >>"!scene._mail!\\key" echo ${line}`

describe.skipIf(!HAS_CMD || !HAS_NEWER_CMD)('a game in real time', () => {
  const cmd = useCmd()
  async function played(frame) {
    const game = await loggingGame({ frame })
    const options = { cwd: game.root, env: { 'tsprite.console': 'plain' } }
    if (process.platform === 'win32') await run('cmd.exe', ['/d', '/c', 'outer.bat'], options)
    else {
      const program = WINE_CMDS.at(-1)
      const env = { ...options.env, ...cmd.env, THIS_CMD: program, TYPED: 'none' }
      await run(WINE, [program, '/c', 'outer.bat'], { ...options, env })
    }
    expect(game.left()).toEqual([])
    return game.lines()
  }

  test('takes its keys, and ends with its own exit code', async () => {
    const lines = await played([
      posting('not defined scene.held.space', 'down space'),
      posting('defined scene.held.space', 'down q Q'),
    ])
    expect(lines).toContain('frame: space+')
    expect(lines.at(-1)).toBe('returned 7 []')
  })

  test('is ended by Ctrl+C, whatever cmd.exe makes of its question', async ({ annotate }) => {
    // The real cmd.exe takes this exit code of a program for Ctrl+C, and asks whether to end the script.
    const interrupting = [
      'if !scene.tick!==2 "!ComSpec!" /d /c exit -1073741510',
      'if !scene.tick!==3 >>log echo went on',
    ]
    const lines = await played([...interrupting, posting('!scene.tick! geq 3', 'interrupt')])
    const wentOn = lines.includes('went on')
    await annotate(`With no answer to its question, cmd.exe ${wentOn ? 'goes on' : 'ends the script'}.`)
    if (wentOn) expect(lines.at(-1)).toBe('returned 130 []')
  })
})
