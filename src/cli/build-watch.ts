import {
  loadFolders,
  loadPipeline,
  type Drawing,
  logReport,
  type OptionLayer,
  type PlacedFolder,
  progressLogger,
} from '../compiler/core.js'
import { log } from './log.js'
import { NO_SIXEL, promptTerminal, reportsNoSixel } from './terminal.js'

/** `tsprite build <folder> --watch` */
export async function buildAndWatch(folder: PlacedFolder, showsPreview: boolean): Promise<void> {
  const { FolderBuilder, watchFolder } = await loadFolders()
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
  const { previewText, Prompt } = await loadPipeline()
  if (drawing.settings.mode === 'sixel' && (await (lacksSixel ??= reportsNoSixel())))
    log.warn(`${file}: ${NO_SIXEL}`)
  else process.stdout.write(await new Prompt(drawing, promptTerminal(), given).block(0))
  log.info(`${file}: ${previewText(drawing)}`)
}
