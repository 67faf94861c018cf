// The PowerShell in `_console.bat`, which Wine cannot run, under PowerShell 7 on a terminal that gives set replies.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { consoleScript } from '../../modules/src/compiler/output/console-script.js'
import { onPath, run } from '../support/files.js'

const [, ASK] = /-Command "(.*)" 2>nul/.exec(consoleScript())
const SHELL = 'pwsh -NoProfile -InputFormat None -Command "$ASK"'
const env = { ...process.env, ASK, TERM: 'xterm', POWERSHELL_TELEMETRY_OPTOUT: '1' }

/** What the script sets when PowerShell has ended with this status. */
const valueFor = (status) =>
  new RegExp(`errorlevel ${status} if .*=(\\w+)"`).exec(consoleScript())?.[1] ?? 'plain'

async function askedWith(reply, redirection = '') {
  const child = spawn('script', ['-qec', `${SHELL} ${redirection}`, '/dev/null'], { env })
  let wasAsked = false
  child.stdout.on('data', (chunk) => {
    if (!chunk.includes('\x1b[c')) return
    wasAsked = true
    child.stdin.write(reply)
  })
  const [status] = await once(child, 'exit')
  return { value: valueFor(status), wasAsked }
}

describe.skipIf(process.platform !== 'linux' || !onPath('pwsh'))('asking the console', () => {
  const PAGES = '\x1b[?61;4;6;7;14;21;22;23;24;28;32;42c'

  test.each([
    ['pages and macros', PAGES, 'pages'],
    ['the same, after a key', `x${PAGES}`, 'pages'],
    ['macros alone', '\x1b[?61;1;6;7;21;22;23;24;28;32;42c', 'macros'],
    ['nothing', '\x1b[?1;0c', 'plain'],
    ['sixel and rectangles, in another terminal', '\x1b[?64;1;2;4;6;9;15;18;21;22;28c', 'plain'],
    ['half a reply', '\x1b[?61;4;', 'plain'],
    ['no reply', '', 'plain'],
  ])('that reports %s', async (_, reply, value) =>
    expect(await askedWith(reply)).toEqual({ value, wasAsked: true }),
  )

  test.each(['</dev/null', '>/dev/null'])('is left out with %s', async (redirection) =>
    expect(await askedWith(PAGES, redirection)).toEqual({ value: 'plain', wasAsked: false }),
  )

  test('prints nothing into a pipe', async () =>
    expect(await run('sh', ['-c', SHELL], { env })).toEqual({ status: 0, stdout: '', stderr: '' }))
})
