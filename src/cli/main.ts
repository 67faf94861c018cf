#!/usr/bin/env node
import { fileError, messageOf, systemCode } from '../errors.js'
import { VERSION } from '../version.js'
import { parseArgs } from './args.js'
import { helpText } from './help.js'
import { log } from './log.js'

async function run(words: string[]): Promise<void> {
  const args = parseArgs(words)
  if (args.flags.has('help')) process.stdout.write(helpText())
  else if (args.flags.has('version')) process.stdout.write(`${VERSION}\n`)
  // Each command is loaded only when it is run: a Batch script may start this once for every sprite.
  else if (args.paths[0] === 'build') await (await import('./build-command.js')).buildCommand(args)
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
