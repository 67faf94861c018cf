import { type FolderOptions, placeFolder, readFolder } from '../folder/config.js'
import { logReport, progressLogger } from '../folder/report.js'
import { FolderBuilder } from '../folder/builder.js'
import { readOptions } from '../options/resolve.js'
import { type Args, refuseFlags, usageError } from './args.js'
import { legacyOptions } from './legacy.js'
import { log } from './log.js'

/** `tsprite build <folder>` */
export async function buildCommand(args: Args): Promise<void> {
  const { flags, paths } = args
  refuseFlags(args, ['append', 'stats', 'f'], 'goes with one image, not with build')
  const to = flags.get('out')?.at(-1)
  if (paths.length !== 2 || !to)
    throw usageError('build takes one folder and --out, such as "tsprite build sprites --out assets".')

  const { as, ...options } = args.options
  const given = { from: paths[1], to, as, options } as FolderOptions
  const folder = placeFolder(readFolder(given, readOptions(legacyOptions(flags))), process.cwd(), '.')
  if (flags.has('watch') || flags.has('preview')) {
    return (await import('./watch-command.js')).watchCommand(folder, flags.has('preview'))
  }

  const report = await new FolderBuilder(folder).build({ onProgress: progressLogger(log) })
  logReport(report, log)
  if (report.errors.length > 0) process.exitCode = 1
}
