import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { HAS_PTY } from '../judges/programs.js'
import { pixelAt } from '../support/expected.js'
import { CLI, outputOf, workspace } from '../support/files.js'
import { art, noise } from '../support/images.js'
import { stringOf } from '../support/sprites.js'
import { Screen } from '../support/terminal.js'

const HERO = art('.rr.', 'gbbg', 'otto', 'w..w')
const withHero = () => workspace({ 'hero.png': HERO, 'art/hero.png': HERO })
const TRUE_COLOR = 'TERM=xterm-256color COLORTERM=truecolor'

test('piped output does not depend on the environment', async () => {
  const folder = await withHero()
  const env = { TERM: 'dumb', NO_COLOR: '1', STY: '1.pts', FORCE_COLOR: '1' }
  expect(await outputOf(folder.run(process.execPath, [CLI, 'hero.png'], { env }))).toBe(
    `${await stringOf(HERO)}\n`,
  )
})

// script(1) gives the command a real terminal.
describe.skipIf(!HAS_PTY)('at a prompt', () => {
  const inShell = (folder, line) =>
    outputOf(folder.run('script', ['-qec', `stty cols 20 rows 8; ${line}`, '/dev/null']))
  const command = (args, env) => `env -i ${env} "${process.execPath}" "${CLI}" ${args}`
  const atPrompt = (folder, args, env = TRUE_COLOR) => inShell(folder, command(args, env))

  test.each([
    [HERO, ''],
    [noise(20, 25), ''],
    [noise(20, 25), '--dialect conhost'],
  ])('it makes room, and leaves the prompt below the picture: %#', async (image, flags) => {
    const screen = new Screen(20, 8)
    await screen.write(`\x1b[8;1H${await atPrompt(await workspace({ 'a.png': image }), `a.png ${flags}`)}$`)
    for (let y = 0; y < image.height; y++) {
      for (let x = 0; x < image.width; x++)
        expect(screen.cell(x, 7 + y).bg).toBe(pixelAt(image, x, y) ?? 'default')
    }
    expect(screen.cell(0, 7 + image.height)).toEqual({ glyph: '$', fg: 'default', bg: 'default', style: '' })
  })

  /** The kinds of colour in a command's output. */
  const depthOf = (text) =>
    Object.entries({ true: /\[48;2;/, 256: /\[(0;)?48;5;/, 16: /[[;](4[0-7]|10[0-7])m/ })
      .filter(([, pattern]) => pattern.test(text.replace(/(48;[25];)[\d;]*/g, '$1')))
      .map(([name]) => name)
      .join()

  test.each([
    [TRUE_COLOR, '', 'true'],
    [`${TRUE_COLOR} CI=true NO_COLOR=`, '', 'true'],
    ['TERM=xterm-kitty', '', 'true'],
    ['TERM=xterm-256color', '', '256'],
    ['TERM=xterm-256color', '--no-block', '256'],
    ['TERM=linux', '', '16'],
    ['TERM=screen.xterm-256color COLORTERM=truecolor STY=1.pts', '', '256'],
    ['TERM=screen-256color COLORTERM=truecolor TMUX=/socket', '', 'true'],
    [`${TRUE_COLOR} NO_COLOR=1`, '', ''],
    ['TERM=linux NO_COLOR=1', '--colors truecolor', 'true'],
    ['TERM=linux', '--dialect portable', 'true'],
  ])('with %s and %j it uses the colours %j', async (env, flags, depth) => {
    expect(depthOf(await atPrompt(await withHero(), `hero.png ${flags}`, env))).toBe(depth)
  })

  test('a dumb terminal gets plain text', async () => {
    expect(await atPrompt(await withHero(), 'hero.png --snap 9 --style bold', 'TERM=dumb')).toBe(
      ' ██ \r\n████\r\n████\r\n█  █\r\n',
    )
  })

  test('--preview suits the terminal too, and the assets do not', async () => {
    const folder = await withHero()
    const watch = command('build art --out out --preview', 'TERM=xterm-256color')
    const waitFor = (file) => `until [ -e ${file} ]; do sleep 0.05; done`
    const line = `${watch} & ${waitFor('out/hero.txt')}; cp hero.png art/b.png; ${waitFor('out/b.txt')}; kill $!`
    expect(depthOf(await inShell(folder, line))).toBe('256')
    expect(folder.read('out/b.txt')).toContain('48;2;200;100;50')
  })

  test.each([
    ['\x1b[?62;4;22c', /\x1bP9;1q.*\x1b\\/],
    ['\x1b[?64;22c', /^\x1b\[c.*reports no sixel[^\x1b]*$/],
  ])('with the reply %j, sixel is drawn or the user is told', async (reply, pattern) => {
    const child = spawn(
      'script',
      ['-qec', command('hero.png --mode sixel', 'TERM=xterm NO_COLOR=1'), '/dev/null'],
      { cwd: (await withHero()).root },
    )
    let output = ''
    child.stdout.on('data', (data) => (output += data).endsWith('\x1b[c') && child.stdin.write(reply))
    await once(child, 'close')
    expect(output).toMatch(pattern)
  })

  test('it says when the sprite is too wide', async () => {
    expect(await atPrompt(await withHero(), 'hero.png --width 30')).toContain('only 20 of its 30 columns fit')
  })

  test("with the C tool's -f the string stays bare", async () => {
    const bare = await stringOf(HERO, { dialect: 'conhost' })
    expect(await atPrompt(await withHero(), '-f hero.png', 'TERM=linux')).toBe(`${bare}\r\n`)
  })
})
