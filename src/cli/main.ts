#!/usr/bin/env node
import { statSync } from 'node:fs'
import { fileError, messageOf, systemCode } from '../compiler/errors.js'
import { VERSION } from '../compiler/package.js'
import { parseArgs } from './args.js'
import { helpText } from './help.js'
import { log } from './log.js'
import { mendQuotes } from './windows.js'

/** An image that is called "watch" is converted, as it was before there was such a command. */
const isWatch = ([first, ...rest]: string[]): boolean =>
  first === 'watch' && (rest.length > 0 || !statSync(first, { throwIfNoEntry: false })?.isFile())

/** Each command is loaded only if it is called. */
async function run(words: string[]): Promise<void> {
  // What follows the game's file is the game's, so it is not parsed.
  if (words[0] === 'dev' && !words[1]?.startsWith('-'))
    return (await import('./dev-command.js')).devCommand(words.slice(1))
  const args = parseArgs(mendQuotes(words))
  if (args.flags.has('help')) process.stdout.write(helpText())
  else if (args.flags.has('version')) process.stdout.write(`${VERSION}\n`)
  else if (args.paths[0] === 'build') await (await import('./build-command.js')).buildCommand(args)
  else if (isWatch(args.paths)) await (await import('./watch/command.js')).watchCommand(args)
  else if (args.paths[0] === 'types') await (await import('./types-command.js')).typesCommand(args)
  else await (await import('./image-command.js')).imageCommand(args)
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
