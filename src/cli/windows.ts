// What Windows makes of a command line.
import { parse } from 'node:path'
import { TspriteError } from '../compiler/errors.js'
import { windowsFault } from '../compiler/files/windows.js'

const IS_WINDOWS = process.platform === 'win32'

/**
 * `"%~dp0"` ends in `\"`, which Windows reads as a quote inside the word, and so the word runs on to the end of the
 * line. No path can have a quote, so that one is taken to end it.
 */
export function mendQuotes(words: string[]): string[] {
  if (!IS_WINDOWS) return words
  return words.flatMap((word, i) => {
    const [path, rest] = word.split(/"(.*)/s) as [string, string | undefined]
    if (rest === undefined || /^--chars/i.test(word) || /^--chars$/i.test(words[i - 1])) return [word]
    // With a second quoted word in the line, there is no telling which spaces were inside it.
    if (rest === '' || i === words.length - 1)
      return [
        `${path}\\`,
        ...rest
          .split(/\s+/)
          .filter(Boolean)
          .map((each) => each.replace(/"$/, '\\')),
      ]
    const problem =
      'a backslash before a closing quote hides that quote. Put a dot between them, as in "%~dp0.".'
    throw new TspriteError('OPTION', problem, { file: path })
  })
}

/** Node would make a real file of that name, which nothing else can then delete. */
export const isDevice = (path: string, device: 'nul' | 'con'): boolean =>
  IS_WINDOWS && path.toLowerCase().replace(/^\\\\\.\\|:$/g, '') === device

/** On Windows, throws if `--out` names a file that cannot be had there. */
export function checkOutName(path: string): void {
  if (!IS_WINDOWS) return
  const names = path.slice(parse(path).root.length).split(/[/\\]/)
  const fault = names.map((name) => !/^\.\.?$/.test(name) && windowsFault(name)).find(Boolean)
  if (fault) throw new TspriteError('FILE', `${fault}. Give --out another name.`, { file: path })
}
