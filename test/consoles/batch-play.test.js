// `_play.bat` with no console, in the cmd of Wine 8 and 10. Its CHOICE takes its keys from a file.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MINGW, WINE } from '../judges/wine.js'
import { batch, HAS_NEWER_CMD, useCmd, WINE_CMDS } from '../support/cmd.js'
import { run } from '../support/files.js'
import { CLEARING, loggingGame } from '../support/logging-game.js'

/** The game types a key for itself in its first frame. */
const typing = (key) => [`if !scene.tick!==1 >typed echo ${key}`]

describe.skipIf(!WINE || !MINGW).each(WINE_CMDS)('_play.bat in %s', (program) => {
  const cmd = useCmd()
  const isNewer = program !== WINE_CMDS[0]
  /** It ends only when every process has let go of its output. */
  function played(game, input = '') {
    const typed = `Z:${game.path('typed').replaceAll('/', '\\')}`
    const env = {
      ...cmd.env,
      TYPED: typed,
      'tsprite.console': 'plain',
      ...(isNewer && { THIS_CMD: program }),
    }
    return run(WINE, [program, '/c', 'outer.bat'], { cwd: game.root, env, input, timeout: 40_000 })
  }

  test('hands a game its keys and arguments, passes on its exit code, and leaves nothing behind', async () => {
    const frame = [...typing('W'), 'if "!was! !w!"==": 1" >typed echo Q', 'if "!scene.key!"=="W" set w=1']
    const game = await loggingGame({ before: ['>>log echo %1'], frame })
    fs.mkdirSync(game.path('temp/tsprite-play-0/game'), { recursive: true })
    const { stdout } = await played(game)
    const frames = ['frame:', 'frame: w+ [W]', 'frame: w', 'frame:', 'frame: [Q]']
    // Wine 8's CALL turns every exit code into 1.
    expect(game.lines()).toEqual(['first', 'knows 0', ...frames, `returned ${isNewer ? 7 : 1} []`])
    expect(stdout).toMatch(/\[\?25l[^]*\[\?25h/)
    expect([game.left(), game.read('errors')]).toEqual([[], ''])
  })

  test('returns while the music that the game has started plays on', async () => {
    const game = await loggingGame({ before: ['start "" /b cmd /c music.bat'], frame: typing('Q') })
    await game.write({
      'music.bat': batch(':on', 'ping -n 2 127.0.0.1 >nul', 'if not exist stop goto :on', 'exit'),
    })
    const ended = played(game)
    await game.until(/^returned/)
    expect(game.left()).toEqual([])
    await game.write({ stop: '' })
    await ended
  })

  test('leaves nothing behind although a program is still in its folder when it first tidies up', async () => {
    const before = ['start "" /b cmd /c holder.bat', ':held', 'if not exist holding goto :held']
    const game = await loggingGame({ before, frame: typing('Q') })
    await game.write({
      'holder.bat': batch(
        'cd /d "%scene._mail%"',
        '>"%~dp0holding" echo yes',
        ':on',
        'if exist game goto :on',
        'if exist waiting goto :on',
        'ping -n 1 127.0.0.1 >nul',
        'exit',
      ),
    })
    await played(game)
    expect([game.lines().at(-2), game.left()]).toEqual(['frame: [Q]', []])
  })

  test('leaves its input to the game', async () => {
    const game = await loggingGame({ before: ['set /p name=', '>>log echo !name!'], frame: typing('Q') })
    await played(game, 'Ada\r\n')
    expect(game.lines()[0]).toBe('Ada')
  })

  test('a game that clears its variables still gets its keys', async () => {
    const frame = [...typing('Q'), 'if !scene.tick!==1 >>log echo !tsprite.console! !scene.playing!']
    const game = await loggingGame({ before: CLEARING, frame })
    await played(game)
    expect(game.lines()).toEqual([
      'knows 0',
      'frame:',
      'plain 1',
      'frame: [Q]',
      expect.stringMatching(/^returned/),
    ])
  })

  // The real cmd.exe has this variable by itself. Wine 8 expands nothing among the brackets of a FOR.
  test.runIf(isNewer)('a game that clears even TEMP finds its keys by its command line', async () => {
    const before = [
      'set "cmdcmdline=cmd /c set "!scene._mark!" & call game.bat"',
      'set scene._mail=',
      'set temp=',
    ]
    const game = await loggingGame({ before, frame: typing('Q') })
    await played(game)
    expect(game.lines()).toContain('frame: [Q]')
  })

  test('a game that clears scene.playing is told so, and does not start again', async () => {
    const game = await loggingGame({
      above: ['>>log echo start', 'if not defined scene.playing goto :play', ...CLEARING],
    })
    await played(game)
    expect(game.lines().filter((line) => line === 'start')).toHaveLength(2)
    expect(game.read('errors')).toContain('the game has cleared scene.playing')
    expect(game.left()).toEqual([])
  })

  test('a level that cannot be opened ends the game, unless the game opens another', async () => {
    const game = await loggingGame({ level: 'levle' })
    await played(game)
    expect([game.lines(), game.left()]).toEqual([['returned 1 []'], []])
    expect(game.read('errors')).toContain('there is no level called "levle"')

    const trying = await loggingGame({ before: ['call _scene.bat bonus'], frame: typing('Q') })
    await played(trying)
    expect(trying.lines()).toContain('frame: [Q]')
  })

  // Wine 8 expands a value twice, and so loses a lone ! in any path.
  test.runIf(isNewer && HAS_NEWER_CMD).each(['Hi! temp', 'a (b) & c'])(
    'keys come through a TEMP called %s',
    async (temp) => {
      const game = await loggingGame({ temp, frame: typing('Q') })
      await played(game)
      expect([game.lines().at(-2), game.left()]).toEqual(['frame: [Q]', []])
    },
  )
})
