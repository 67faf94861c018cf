import { FolderBuilder } from '../compiler/folder/builder.js'
import type { PlacedFolder } from '../compiler/folder/config.js'
import { logReport, progressLogger } from '../compiler/folder/report.js'
import { watchFolder } from '../compiler/folder/watch.js'
import type { OptionLayer } from '../compiler/options/settings.js'
import { Prompt } from '../compiler/output/prompt.js'
import { previewText } from '../compiler/output/stats.js'
import type { Drawing } from '../compiler/sprite/compile.js'
import { log } from './log.js'
import { NO_SIXEL, promptTerminal, reportsNoSixel } from './terminal.js'

/** `tsprite build <folder> --watch` */
export async function buildAndWatch(folder: PlacedFolder, showsPreview: boolean): Promise<void> {
  const builder = new FolderBuilder(folder)
  const onConverted = showsPreview
    ? (file: string, drawing: Drawing) => void preview(file, drawing, folder.options)
    : undefined
  const watcher = await watchFolder(builder, { keepAlive: true, log, onConverted })
  const report = await builder.build({ onProgress: progressLogger(log) })
  logReport(report, log)
  watcher.follow(report)
  log.info(`watching ${report.from} (Ctrl-C stops)`)
}

/** The terminal is asked once, at the first such picture. */
let lacksSixel: Promise<boolean> | undefined

async function preview(file: string, drawing: Drawing, given: OptionLayer): Promise<void> {
  if (drawing.settings.mode === 'sixel' && (await (lacksSixel ??= reportsNoSixel())))
    log.warn(`${file}: ${NO_SIXEL}`)
  else process.stdout.write(await new Prompt(drawing, promptTerminal(), given).block(0))
  log.info(`${file}: ${previewText(drawing)}`)
}
