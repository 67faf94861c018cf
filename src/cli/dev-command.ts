import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { supervise } from '../../plugin/dev/supervisor.js'
import { fileError } from '../compiler/errors.js'
import { usageError } from './args.js'
import { log } from './log.js'

/** `tsprite dev <game> [the game's own arguments]` */
export async function devCommand([file, ...args]: string[]): Promise<void> {
  if (file === undefined) throw usageError('dev needs the file of a game, such as "tsprite dev game.js".')
  try {
    statSync(file)
  } catch (error) {
    throw fileError('read', file, error)
  }
  process.exitCode = await supervise([resolve(file), ...args], log)
}
