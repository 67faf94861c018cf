import { type Drawing, longest } from '../compile.js'
import { FolderBuilder } from '../folder/builder.js'
import { type FolderOptions, placeFolder, readFolder } from '../folder/config.js'
import { counted, logOutcome, progressLogger } from '../folder/report.js'
import { watchFolder } from '../folder/watch.js'
import { readOptions } from '../options/resolve.js'
import { type Args, refuseFlags, usageError } from './args.js'
import { legacyOptions } from './legacy.js'
import { log } from './log.js'
import { asBlocks, screenOf } from './show.js'

/** `tsprite build <folder>` */
export async function buildCommand(args: Args): Promise<void> {
  const { flags, paths } = args
  refuseFlags(args, ['append', 'stats', 'f'], 'goes with one image, not with build')
  const to = flags.get('out')?.at(-1)
  if (paths.length !== 2 || !to)
    throw usageError('build takes one folder and --out, such as "tsprite build sprites --out assets".')

  const { as, ...options } = args.options
  const given = { from: paths[1], to, as, options } as FolderOptions
  const builder = new FolderBuilder(
    placeFolder(readFolder(given, readOptions(legacyOptions(flags))), process.cwd(), '.'),
  )

  const isWatching = flags.has('watch') || flags.has('preview')
  if (isWatching) {
    const onConverted = flags.has('preview')
      ? (file: string, drawing: Drawing) => void preview(file, drawing)
      : undefined
    await watchFolder(builder, { keepAlive: true, log, onConverted })
  }
  const report = await builder.build({ onProgress: progressLogger(log) })
  for (const error of report.errors) log.error(error.message)
  logOutcome(report, log)
  if (isWatching) log.info(`watching ${report.from} (Ctrl-C stops)`)
  else if (report.errors.length > 0) process.exitCode = 1
}

async function preview(file: string, drawing: Drawing): Promise<void> {
  const { width, height, frames, grids } = drawing
  process.stdout.write(await asBlocks(drawing, grids[0], screenOf(process.stdout)))
  const size = frames.length > 1 ? `${frames.length} frames of up to ` : ''
  log.info(`${file}: ${width}x${height} cells, ${size}${counted(longest(frames), 'character')}`)
}
