import { FolderBuilder } from '../compiler/folder/builder.js'
import { type FolderOptions, placeFolder, readFolder } from '../compiler/folder/config.js'
import { logReport, progressLogger } from '../compiler/folder/report.js'
import { readOptions } from '../compiler/options/resolve.js'
import { type Args, refuseFlags, usageError } from './args.js'
import { buildAndWatch } from './build-watch.js'
import { legacyOptions } from './legacy.js'
import { log } from './log.js'
import { checkOutName } from './windows.js'

/** `tsprite build <folder>` */
export async function buildCommand(args: Args): Promise<void> {
  const { flags, paths } = args
  refuseFlags(args, ['append', 'stats', 'f'], 'goes with one image, not with build')
  const to = flags.get('out')?.at(-1)
  if (paths.length !== 2 || !to)
    throw usageError('build takes one folder and --out, such as "tsprite build sprites --out assets".')

  checkOutName(to)
  const { as, ...options } = args.options
  const macros = flags.has('no-macros') ? false : flags.has('macros') || undefined
  const given = { from: paths[1], to, as, options, exclude: flags.get('exclude'), macros } as FolderOptions
  const folder = placeFolder(readFolder(given, readOptions(legacyOptions(flags))), process.cwd(), '.')
  if (flags.has('watch') || flags.has('preview')) {
    return buildAndWatch(folder, flags.has('preview'))
  }

  const report = await new FolderBuilder(folder).build({ onProgress: progressLogger(log) })
  logReport(report, log)
  if (report.errors.length > 0) process.exitCode = 1
}
