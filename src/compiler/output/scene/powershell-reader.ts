// The reader of held keys: one command for Windows PowerShell, which no execution policy applies to.
//
// It never waits inside ReadKey, but looks first. The console hands each key to a program that is waiting for one, so
// PAUSE and SET /P get theirs. In constrained language mode its first call of a method fails, and that ends it.
import { NAMED_KEYS } from './keys.js'
import { MAIL } from './mail.js'
import { spelled } from './notation.js'

const POLL_MS = 5
/** A game that has not taken its keys for this long is running no frames. */
const STALE_MS = 500
/** The key that went down last repeats, after a second at most. If it has fallen silent, its release went elsewhere. */
const SILENCE_MS = 1200
/** Other keys do not repeat, so only this much silence is taken for their release. */
const LONG_SILENCE_MS = 10_000
/** A terminal that knows no releases sends each key down and up at once. So many of those, and no other, give it away. */
const INSTANT_KEYS = 5

const [CTRL, ALT, C] = [17, 18, 67]
/** Alt and the Windows keys, with which the window is about to lose the focus. */
const LEAVING_KEYS = [ALT, 91, 92]
/** The bits of ControlKeyState. AltGr sets one of each. */
const [ALT_BITS, CTRL_BITS] = [3, 12]

const block = (head: string, ...statements: string[]): string => `${head} { ${statements.join('; ')} }`
const path = (name: string): string => `($mail + '\\${name}')`
const NAMES = Object.entries(NAMED_KEYS).map(([code, name]) => `${code} = '${name}'`)
const SLEEP = `[Threading.Thread]::Sleep(${POLL_MS})`

/** `$down` has the time of each key that is down, by its code, and `$lines` is what has yet to be posted. */
const SETTING_UP = [
  "$ErrorActionPreference = 'Stop'",
  block('if ([Console]::IsInputRedirected)', 'exit'),
  `$mail = [Environment]::GetEnvironmentVariable('${spelled('$mail')}')`,
  '$keyboard = $Host.UI.RawUI',
  '[void]$keyboard.KeyAvailable',
  `$names = @{ ${NAMES.join('; ')} }`,
  block('foreach ($code in 48..57 + 65..90)', '$names[$code] = [string][char]$code'),
  // The number pad.
  block('foreach ($digit in 0..9)', '$names[96 + $digit] = [string]$digit'),
  '$down = @{}',
  '$posted = @{}',
  '$lines = [Collections.Queue]::new()',
  '$clock = [Diagnostics.Stopwatch]::StartNew()',
  `$takenAt = -${STALE_MS}`,
  '$instantKeys = 0',
  block(
    'function Release($code)',
    '$down.Remove($code)',
    block(
      `if ($names[$code] -and $instantKeys -le ${INSTANT_KEYS})`,
      "$lines.Enqueue('up ' + $names[$code])",
    ),
  ),
  block('function ReleaseAll', block('foreach ($each in @($down.Keys))', 'Release $each')),
]

const TAKING_OVER = [
  `[IO.File]::Move(${path(MAIL.starting)}, ${path(MAIL.ready)})`,
  block(`while ([IO.File]::Exists(${path(MAIL.typed)}))`, SLEEP),
  `[IO.File]::AppendAllText(${path(MAIL.keys)}, 'hearing' + [Environment]::NewLine)`,
]

const ON_PRESS = [
  "$kind = 'down'",
  block(`if ($instantKeys -ge ${INSTANT_KEYS})`, "$kind = 'guess'"),
  block('if ($wasDown)', "$kind = 'repeat'"),
  block(`if (${LEAVING_KEYS.join(', ')} -contains $code)`, 'ReleaseAll'),
  block('if (-not $wasDown)', '$down[$code] = $now'),
  '$latest = $code',
  '$name = $names[$code]',
  "$letter = ([string]$key.Character).ToUpperInvariant() -creplace '[^A-Z1-9]'",
  // Some layouts have a letter on a key that has no name.
  block('if (-not $name)', "$kind = 'repeat'", "$name = '-'"),
  block("if ($letter -or $kind -ne 'repeat')", "$lines.Enqueue($kind + ' ' + $name + ' ' + $letter)"),
]

const ON_KEY = [
  "$key = $keyboard.ReadKey('NoEcho,IncludeKeyDown,IncludeKeyUp,AllowCtrlC')",
  '$code = $key.VirtualKeyCode',
  '$heardAt = $now',
  '$wasDown = $down.ContainsKey($code)',
  '$state = [int]$key.ControlKeyState',
  // If Ctrl+C has come as a signal, only the release of its C is left to read.
  block(
    `if ($code -eq ${C} -and -not $wasDown -and ($state -band ${CTRL_BITS}) -and -not ($state -band ${ALT_BITS}))`,
    "$lines.Enqueue('interrupt')",
  ),
  block('if ($wasDown -and $down[$code] -lt $now)', '$instantKeys = [int]::MinValue'),
  [
    block('if ($key.KeyDown)', ...ON_PRESS),
    block('elseif ($wasDown)', '$instantKeys++', 'Release $code'),
    // Its press went to PAUSE or to another window, and so may have the releases of others.
    block('else', 'ReleaseAll'),
  ].join(' '),
]

const READING = [
  block('while ($keyboard.KeyAvailable)', ...ON_KEY),
  `$patience = ${LONG_SILENCE_MS}`,
  block(`if ($latest -gt ${ALT} -and $down.ContainsKey($latest))`, `$patience = ${SILENCE_MS}`),
  block('if ($down.Count -and $now - $heardAt -gt $patience)', 'ReleaseAll'),
]

/** As a key, Ctrl+C ends the game with no question. It is one only while Ctrl is down, since SET /P needs the usual mode. */
const TAKING_CTRL_C = [
  `$takesCtrlC = $isPlaying -and $down.ContainsKey(${CTRL})`,
  block('if ($takesCtrlC -or $tookCtrlC)', '[Console]::TreatControlCAsInput = $takesCtrlC'),
  '$tookCtrlC = $takesCtrlC',
]

/** A second press of a key waits for the next frame. Appending fails while the game moves the file, and is tried again. */
const POSTING = block(
  'while ($lines.Count -and -not $posted[$lines.Peek()])',
  [
    block('try', `[IO.File]::AppendAllText(${path(MAIL.keys)}, $lines.Peek() + [Environment]::NewLine)`),
    block('catch', 'break'),
  ].join(' '),
  '$line = $lines.Dequeue()',
  "$posted[$line] = $line.StartsWith('down')",
)

const LOOP = block(
  `while ([IO.Directory]::Exists(${path(MAIL.game)}))`,
  '$now = $clock.ElapsedMilliseconds',
  block(`if (-not [IO.File]::Exists(${path(MAIL.keys)}))`, '$takenAt = $now', '$posted.Clear()'),
  `$isPlaying = $now - $takenAt -lt ${STALE_MS}`,
  block('if ($isPlaying)', ...READING),
  ...TAKING_CTRL_C,
  POSTING,
  SLEEP,
)

const GIVING_BACK = block('if ($tookCtrlC)', '[Console]::TreatControlCAsInput = $false')

/** It has no double quote, percent sign or exclamation mark, so cmd.exe passes it on as it is. */
export const POWERSHELL_READER = [...SETTING_UP, ...TAKING_OVER, LOOP, GIVING_BACK].join('; ')
