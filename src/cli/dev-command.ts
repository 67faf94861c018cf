import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileError, TspriteError } from '../core.js'
import { usageError } from './args.js'
import { log } from './log.js'

const STRIP_TYPES = '--experimental-strip-types'

/** The flags with which Node can run a file. */
function flagsFor(file: string): string[] {
  const hasLoader = /--(import|loader|require)\b/.test(process.env.NODE_OPTIONS ?? '')
  if (!/\.[cm]?ts$/.test(file) || hasLoader || Reflect.get(process.features, 'typescript')) return []
  if (process.allowedNodeEnvironmentFlags.has(STRIP_TYPES)) return [STRIP_TYPES]
  const problem = `Node ${process.versions.node} cannot run TypeScript. Use Node 22.6 or later, or install tsx and set NODE_OPTIONS="--import tsx".`
  throw new TspriteError('FILE', problem, { file })
}

/** `tsprite dev <game> [the game's own arguments]` */
export async function devCommand([file, ...args]: string[]): Promise<void> {
  if (file === undefined) throw usageError('dev needs the file of a game, such as "tsprite dev game.js".')
  try {
    statSync(file)
  } catch (error) {
    throw fileError('read', file, error)
  }
  const { supervise } = await import('../../plugin/commands.js')
  process.exitCode = await supervise([...flagsFor(file), resolve(file), ...args], log)
}
