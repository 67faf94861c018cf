// cmd.exe twice over: a running one, and a model of the documented rules for what Wine gets wrong.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect } from 'vitest'
import { keepWine, stopWine, WINE, wineEnvironment } from '../judges/wine.js'
import { REPOSITORY, run } from './files.js'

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

/** Wine 10's, which .ci/run fetches. */
const NEWER_CMD = join(REPOSITORY, 'node_modules/.cache/cmd10.exe')
/** Whether a cmd is at hand that can cut a string with `!name:~1,2!`, as Wine 8's cannot. */
export const HAS_NEWER_CMD = IS_WINDOWS || (HAS_CMD && existsSync(NEWER_CMD))
/** TSPRITE_CMD may name one more, such as a copy of the real one. */
const OTHER_CMDS = [HAS_NEWER_CMD && NEWER_CMD, process.env.TSPRITE_CMD].filter(Boolean)
/** Wine 8's own first, and the newest last. */
export const WINE_CMDS = ['cmd', ...OTHER_CMDS.map((path) => `Z:${path.replaceAll('/', '\\')}`)]

async function runInWine(program, env, folder, script, args = [], input = '') {
  const { stdout, stderr } = await run(WINE, [program, '/u', '/c', script, ...args], {
    cwd: folder,
    env: { ...env, THIS_CMD: program },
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

/**
 * Sets cmd up for a test file: the real one on Windows, and elsewhere those of Wine 8 and 10, which must agree. It gives
 * what a script echoes. Its `newer` leaves Wine 8 out, and its `each` gives the result of each.
 */
export function useCmd() {
  const env = {}
  const each = async (...args) => {
    if (IS_WINDOWS) return [await runInRealCmd(...args)]
    const results = []
    for (const program of WINE_CMDS) results.push(await runInWine(program, env, ...args))
    return results
  }
  const cmd = async (...args) => {
    const [first, ...others] = await each(...args)
    for (const other of others) expect(other).toEqual(first)
    return first
  }
  if (IS_WINDOWS) return Object.assign(cmd, { each, newer: runInRealCmd })
  beforeAll(() => {
    Object.assign(env, wineEnvironment(`worker-${process.env.VITEST_POOL_ID}`))
    keepWine(env)
  })
  afterAll(() => stopWine(env))
  return Object.assign(cmd, { each, env, newer: (...args) => runInWine(WINE_CMDS.at(-1), env, ...args) })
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
