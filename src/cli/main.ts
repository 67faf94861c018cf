#!/usr/bin/env node
import { statSync } from 'node:fs'
import { fileError, messageOf, systemCode, VERSION } from '../compiler/core.js'
import { parseArgs } from './args.js'
import { buildCommand } from './build-command.js'
import { devCommand } from './dev-command.js'
import { helpText } from './help.js'
import { imageCommand } from './image-command.js'
import { log } from './log.js'
import { typesCommand } from './types-command.js'
import { mendQuotes } from './windows.js'

/** An image that is called "watch" is converted, as it was before there was such a command. */
const isWatch = ([first, ...rest]: string[]): boolean =>
  first === 'watch' && (rest.length > 0 || !statSync(first, { throwIfNoEntry: false })?.isFile())

async function run(words: string[]): Promise<void> {
  // What follows the game's file is the game's, so it is not parsed.
  if (words[0] === 'dev' && !words[1]?.startsWith('-')) return devCommand(words.slice(1))
  const args = parseArgs(mendQuotes(words))
  if (args.flags.has('help')) process.stdout.write(helpText())
  else if (args.flags.has('version')) process.stdout.write(`${VERSION}\n`)
  else if (args.paths[0] === 'build') await buildCommand(args)
  else if (isWatch(args.paths)) await (await import('./watch/command.js')).watchCommand(args)
  else if (args.paths[0] === 'types') await typesCommand(args)
  else await imageCommand(args)
}

process.stdout.on('error', (error) => {
  // The reader has had enough, as with `| head`.
  if (systemCode(error) === 'EPIPE') process.exit()
  log.error(fileError('write', 'standard output', error).message)
  process.exit(1)
})

try {
  await run(process.argv.slice(2))
} catch (error) {
  log.error(messageOf(error))
  process.exitCode = 1
}
