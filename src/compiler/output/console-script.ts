// `_console.bat`: asks the console what it can do.
import { bareScript, outsideUtf8, powerShellLines } from './cmd.js'

/** Holds `plain`, `macros` or `pages`. A console with pages has macros too. */
export const CONSOLE_VARIABLE = 'tsprite.console'

/** Apart from 0 and 1, with which PowerShell also ends when it has failed. */
const STATUS = { macros: 11, pages: 12 }
const PATIENCE_MS = 500

/**
 * cmd.exe can only wait for a key, and would wait for ever for a reply that does not come. PowerShell can look first.
 * The reply lists features by number: 4 is sixel, which came with pages, 28 is copying rectangles, and 32 is macros.
 */
const ASK = [
  'if ([Console]::IsInputRedirected -or [Console]::IsOutputRedirected -or -not $Host.UI.SupportsVirtualTerminal) { exit 0 }',
  "Write-Host -NoNewline ([string][char]27 + '[c')",
  "$reply = ''",
  `$until = (Get-Date).AddMilliseconds(${PATIENCE_MS})`,
  "while ($reply -cnotmatch '\\[\\?[0-9;]*c' -and (Get-Date) -lt $until) " +
    '{ if ([Console]::KeyAvailable) { $reply += [Console]::ReadKey($true).KeyChar } else { Start-Sleep -Milliseconds 10 } }',
  `if ($reply -match '\\[\\?61;4;.*;28;32[;c]') { exit ${STATUS.pages} }`,
  `if ($reply -match '\\[\\?61;.*;32[;c]') { exit ${STATUS.macros} }`,
  'exit 0',
]

const [FINDING_POWERSHELL, ASKING] = powerShellLines(ASK.join('; '))
const NOTING = Object.entries(STATUS).map(
  ([name, status]) =>
    `@if errorlevel ${status} if not errorlevel ${status + 1} set "${CONSOLE_VARIABLE}=${name}"`,
)

/** It leaves the variable alone if the game or its player has set it. */
export const consoleScript = (): string =>
  bareScript([
    `@if defined ${CONSOLE_VARIABLE} exit /b 0`,
    `@set "${CONSOLE_VARIABLE}=plain"`,
    ...FINDING_POWERSHELL,
    ...outsideUtf8([ASKING, ...NOTING], 'tsprite.pageBefore'),
    '@set "tsprite.shell="',
    '@exit /b 0',
  ])
