// Writing text and names so that cmd.exe takes them as they are.

/** cmd.exe's dynamic variables, and those that it and every program it starts rely on. */
const RESERVED = new Set(
  `allusersprofile appdata cd cmdcmdline cmdextversion commonprogramfiles computername comspec copycmd date dircmd
  dpath driverdata errorlevel highestnumanodenumber homedrive homepath keys localappdata logonserver
  number_of_processors os path pathext processor_architecture programdata programfiles programw6432 prompt
  psmodulepath public random sessionname systemdrive systemroot temp time tmp userdomain username userprofile windir
  __appdir__ __cd__`.split(/\s+/),
)

/** Whether cmd.exe has a variable of this name itself. */
export const isReserved = (name: string): boolean => RESERVED.has(name.toLowerCase())

/** Only letters, digits, `_` and `-` are safe wherever a script may write a name. */
export const safeName = (name: string): string => name.normalize().replace(/[^\p{L}\p{M}\p{N}_-]/gu, '_')

/** The variable for a sprite of this name. */
export const variableName = (name: string): string =>
  (isReserved(safeName(name)) ? 'sprite_' : '') + safeName(name)

/** A part of a variable's name that SET /A can read too. */
export const fieldName = (name: string): string => safeName(name).replaceAll('-', '_')

/** A second name for a sprite's numbers, where SET /A would read its own as a subtraction or a number. */
export function arithmeticName(variable: string): string | undefined {
  const name = variable.replaceAll('-', '_').replace(/^\d/, '_$&')
  return name === variable ? undefined : name
}

/** An expression that Wine's SET /A reads too. It takes a + or - straight after a bracket for a sign. */
export const portableExpression = (text: string): string => text.replace(/\)(?=[+-])/g, ')*1')

/** Every `"` turns quoting on or off, and where it is off these characters need a caret. */
function escaped(text: string): string {
  const parts = text.replaceAll('%', '%%').split('"')
  return parts.map((part, i) => (i % 2 === 0 ? part.replace(/[\^&|<>()]/g, '^$&') : part)).join('"')
}

/** Lines that set a variable silently, whether delayed expansion is on or off. */
export function setLines(name: string, value: string | number): string[] {
  const assignment = `"${name}=${value}"`
  if (!assignment.includes('!')) return [`@set ${escaped(assignment)}`]
  // Delayed expansion makes one more pass over a line with "!" in it, and turns "!!" into nothing.
  return [
    `@if "!!"=="" set ${escaped(assignment.replace(/[!^]/g, '^$&'))}`,
    `@if not "!!"=="" set ${escaped(assignment)}`,
  ]
}

const HEADING = '@rem Made by tsprite. Change the image, not this file.'

// cmd.exe decodes each line as it reaches it, and keeps variables as Unicode. So the code page has to be
// UTF-8 only while they are set. CHCP's message is translated, but always has the number after a colon.
// A change of page can clear the screen, so it is made only if it is needed. Games often clear variables for speed,
// and may keep only one of SystemRoot and PATH.
const TO_UTF8 = ' 65001 <nul >nul'
const CHCP = '%tsprite.chcp%'
const IF_OTHER_PAGE = 'if not "%tsprite.page%"=="65001"'

/** Undoes PUSHD. Without the CD, Wine's next ENDLOCAL would go back into the folder that was left. */
export const POPPING = ['@popd', '@cd .']

/** Lines that put the whole path of one of Windows' own programs into a variable. */
export const systemProgram = (variable: string, path: string): string[] => [
  `@set "${variable}=%__APPDIR__%${path}"`,
  `@if defined SystemRoot set "${variable}=%SystemRoot%\\System32\\${path}"`,
]

const FIND_CHCP = systemProgram('tsprite.chcp', 'chcp.com')
const READ_PAGE = [
  ...FIND_CHCP,
  '@setlocal',
  '@if defined SystemRoot set "path=%SystemRoot%\\System32"',
  `@for /f "tokens=2 delims=:." %%p in ('${CHCP} ^<nul') do @for %%q in (%%p) do @set "tsprite.page=%%q"`,
  '@endlocal & set "tsprite.page=%tsprite.page%"',
]
const ENTER_UTF8 = [...READ_PAGE, `@${IF_OTHER_PAGE} ${CHCP}${TO_UTF8}`]
const FORGET_PAGE = ['@set "tsprite.chcp="', '@set "tsprite.page="']
const LEAVE_UTF8 = [
  `@if defined tsprite.page ${IF_OTHER_PAGE} ${CHCP} %tsprite.page% <nul >nul`,
  ...FORGET_PAGE,
]

const joined = (lines: string[]): string => lines.map((line) => `${line}\r\n`).join('')
const PLAIN = { start: joined([HEADING]), end: '' }
const UTF8 = { start: joined([HEADING, ...ENTER_UTF8]), end: joined(LEAVE_UTF8) }
const LAST_OF_UTF8 = joined(LEAVE_UTF8.slice(-1))

/** Whether lines need the UTF-8 code page. */
export const needsUtf8 = (text: string): boolean => Buffer.byteLength(text) !== text.length

/** A whole script that has no need to change the code page, or that sees to it itself. */
export const bareScript = (lines: string[]): string => joined([HEADING, ...lines])

/** Lines that run under whatever code page they need, and leave the one in force as it was. */
export const inOwnCodePage = (lines: string[]): string[] =>
  lines.some(needsUtf8) ? [...ENTER_UTF8, ...lines, ...LEAVE_UTF8] : lines

/** A whole script: CRLF line ends, no byte-order mark, and any code page. */
export const script = (lines: string[]): string => bareScript(inOwnCodePage(lines))

/** Lines that switch to UTF-8, and lines that switch back much later. The variable `keeper` holds the page until then. */
export const keepingUtf8 = (keeper: string): { enter: string[]; leave: string[] } => ({
  enter: [...ENTER_UTF8, `@if not defined ${keeper} set "${keeper}=%tsprite.page%"`, ...FORGET_PAGE],
  leave: [...FIND_CHCP, `@set "tsprite.page=%${keeper}%"`, `@set "${keeper}="`, ...LEAVE_UTF8],
})

/** Lines that put the code page into the variable `keeper`. */
export const readingCodePage = (keeper: string): string[] => [
  ...READ_PAGE,
  `@set "${keeper}=%tsprite.page%"`,
  ...FORGET_PAGE,
]

/** Lines that go back to that code page, if another is in force. */
export const restoringCodePage = (keeper: string): string[] => [
  ...READ_PAGE,
  `@if defined ${keeper} if not "%tsprite.page%"=="%${keeper}%" ${CHCP} %${keeper}% <nul >nul`,
  ...FORGET_PAGE,
]

/**
 * Lines that run under some other code page than UTF-8, and leave the one in force as it was. Under UTF-8, Windows
 * PowerShell switches an older Conhost to a raster font. The variable `keeper` holds the page meanwhile.
 */
export const outsideUtf8 = (lines: string[], keeper: string): string[] => [
  ...readingCodePage(keeper),
  ...FIND_CHCP,
  `@if "%${keeper}%"=="65001" ${CHCP} 437 <nul >nul`,
  ...lines,
  ...FIND_CHCP,
  `@if "%${keeper}%"=="65001" ${CHCP}${TO_UTF8}`,
  ...['tsprite.chcp', keeper].map((name) => `@set "${name}="`),
]

/** Lines that find Windows PowerShell, and a line that runs `command` in it and hides its errors. */
export const powerShellLines = (command: string): [finding: string[], running: string] => [
  systemProgram('tsprite.shell', 'WindowsPowerShell\\v1.0\\powershell.exe'),
  `@"%tsprite.shell%" -NoProfile -InputFormat None -Command "${command}" 2>nul`,
]

/** One script that does what all of `scripts` do. CHCP is a program, so it is run once and not for each. */
export function joinScripts(scripts: Buffer[]): Buffer {
  // The wrapping is told by its shape, since a broken image keeps the script that an earlier version wrote.
  const isUtf8 = (each: Buffer): boolean =>
    each.toString('latin1', each.length - LAST_OF_UTF8.length) === LAST_OF_UTF8
  const bodies = scripts.map((each) =>
    isUtf8(each)
      ? each.subarray(
          each.indexOf(TO_UTF8) + joined([TO_UTF8]).length,
          each.lastIndexOf('@if defined tsprite.page'),
        )
      : each.subarray(PLAIN.start.length),
  )
  const { start, end } = scripts.some(isUtf8) ? UTF8 : PLAIN
  return Buffer.concat([Buffer.from(start), ...bodies, Buffer.from(end)])
}
