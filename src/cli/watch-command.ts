import type { Drawing } from '../sprite/compile.js'
import { longest } from '../sprite/fit.js'
import { FolderBuilder } from '../folder/builder.js'
import type { PlacedFolder } from '../folder/config.js'
import { counted, logReport, progressLogger } from '../folder/report.js'
import { watchFolder } from '../folder/watch.js'
import type { OptionLayer } from '../options/table.js'
import { log } from './log.js'
import { Prompt } from './show.js'
import { terminalOf } from './terminal.js'

/** `tsprite build <folder> --watch` */
export async function watchCommand(folder: PlacedFolder, showsPreview: boolean): Promise<void> {
  const builder = new FolderBuilder(folder)
  const onConverted = showsPreview
    ? (file: string, drawing: Drawing) => void preview(file, drawing, folder.options)
    : undefined
  await watchFolder(builder, { keepAlive: true, log, onConverted })
  const report = await builder.build({ onProgress: progressLogger(log) })
  logReport(report, log)
  log.info(`watching ${report.from} (Ctrl-C stops)`)
}

async function preview(file: string, drawing: Drawing, given: OptionLayer): Promise<void> {
  const { width, height, frames } = drawing
  process.stdout.write(await new Prompt(drawing, terminalOf(process.stdout), given).block(0))
  const size = frames.length > 1 ? `${frames.length} frames of up to ` : ''
  log.info(`${file}: ${width}x${height} cells, ${size}${counted(longest(frames), 'character')}`)
}
