// cmd.exe twice over: a running one, and a model of the documented rules for what Wine gets wrong.
import { afterAll, beforeAll } from 'vitest'
import { keepWine, stopWine, WINE, wineEnvironment } from '../judges/wine.js'
import { run } from './files.js'

/** The upper half of code page 437, in which Wine reads every script whatever CHCP says. */
const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0'

export const batch = (...lines) => ['@echo off', ...lines, ''].join('\r\n')

const IS_WINDOWS = process.platform === 'win32'
export const HAS_CMD = IS_WINDOWS || Boolean(WINE)

async function runInRealCmd(folder, script, args = [], input = '') {
  const { stdout, stderr } = await run('cmd.exe', ['/d', '/u', '/c', script, ...args], {
    cwd: folder,
    input,
    encoding: 'utf16le',
  })
  return { text: stdout, complaints: stderr.split('\r\n').filter((line) => line.trim() !== '') }
}

/** Sets cmd up for a test file: the real one on Windows, and Wine's elsewhere. It gives what a script echoes. */
export function useCmd() {
  if (IS_WINDOWS) return runInRealCmd
  let env
  beforeAll(() => {
    env = wineEnvironment(`worker-${process.env.VITEST_POOL_ID}`)
    keepWine(env)
  })
  afterAll(() => stopWine(env))
  return async (folder, script, args = [], input = '') => {
    const { stdout, stderr } = await run(WINE, ['cmd', '/u', '/c', script, ...args], {
      cwd: folder,
      env,
      input,
      encoding: 'buffer',
    })
    const bytes = [...stdout.toString('utf16le')].map((each) =>
      each < '\x80' ? each.charCodeAt(0) : 128 + CP437.indexOf(each),
    )
    const complaints = stderr
      .toString()
      .replaceAll('\0', '')
      .split('\n')
      .filter((line) => line.trim() !== '')
    return { text: Buffer.from(bytes).toString(), complaints }
  }
}

/** Phases 1 and 2: percent signs, then carets and quotes. Throws where cmd.exe would see more than text. */
function parseLine(line) {
  if (line.replaceAll('%%', '').includes('%')) throw new Error(`a lone % in ${line}`)
  const characters = [...line.replaceAll('%%', '%')]
  let text = ''
  let isQuoted = false
  while (characters.length > 0) {
    const each = characters.shift()
    if (each === '"') isQuoted = !isQuoted
    if (!isQuoted && '&|<>)'.includes(each)) throw new Error(`a live ${each} in ${line}`)
    text += !isQuoted && each === '^' ? characters.shift() : each
  }
  return text
}

/** Phase 5: only on text with a "!" in it, a caret escapes the next character and a bare "!" starts a variable. */
const expandDelayed = (text) =>
  text.includes('!') ? text.replace(/\^(.?)|![^!]*!|!/gsu, (_, escaped = '') => escaped) : text

/** The variables that a generated script sets. Its code page lines are passed over. */
export function variablesOf(script, isDelayed) {
  const variables = {}
  for (const line of script.split('\r\n')) {
    if (/^(@rem |@setlocal|$)|%SystemRoot%|chcp|tsprite\.page/.test(line)) continue
    const [, condition, assignment] = /^@(?:if not defined esc )?(if (?:not )?"!!"=="" )?set (".*)$/s.exec(
      parseLine(line),
    )
    if (condition && condition.includes('not') === isDelayed) continue
    const [, name, value] = /^"([^=]*)=(.*)"[^"]*$/s.exec(isDelayed ? expandDelayed(assignment) : assignment)
    variables[name] = value
  }
  return variables
}
