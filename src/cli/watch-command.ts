import {
  loadPipeline,
  type Drawing,
  logReport,
  type OptionLayer,
  type PlacedFolder,
  progressLogger,
} from '../core.js'
import { log } from './log.js'
import { promptTerminal } from './terminal.js'

/** `tsprite build <folder> --watch` */
export async function watchCommand(folder: PlacedFolder, showsPreview: boolean): Promise<void> {
  const { FolderBuilder, watchFolder } = await loadPipeline()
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

async function preview(file: string, drawing: Drawing, given: OptionLayer): Promise<void> {
  const { previewText, Prompt } = await loadPipeline()
  process.stdout.write(await new Prompt(drawing, promptTerminal(), given).block(0))
  log.info(`${file}: ${previewText(drawing)}`)
}
