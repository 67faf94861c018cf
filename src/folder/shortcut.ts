// Skips a one-off build altogether when no file on either side has been touched since the last one.
// It can only say "nothing to do": anything else goes to the builder, which compares content.
import { existsSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Cache, digest } from '../files/cache.js'
import { VERSION } from '../version.js'
import type { PlacedFolder } from './config.js'
import { LOCK_NAME } from './lock.js'
import { type FolderRecord, readRecord, RECORD_NAME, recordText } from './record.js'
import type { Report } from './report.js'
import { type Found, scanImages, stampOf } from './scan.js'

interface Settled {
  report: Report
  outputs: string[]
  outputStamps: string
}

/** Timestamps belong to one machine, so they are kept out of the output folder, which may be committed. */
const cache = new Cache<Settled>(join(tmpdir(), `tsprite-stamps-${process.getuid?.() ?? ''}`))

/** A file saved within the file system's last tick could be saved again and keep its stamp. FAT's tick is 2 s. */
const isTooFresh = ({ changedAt }: Found): boolean =>
  Date.now() - changedAt < (changedAt % 1000 === 0 ? 2000 : 20)

function stampsOf(folder: string, paths: string[]): string {
  const stamps = paths.map((path) => {
    try {
      return stampOf(statSync(`${folder}/${path}`))
    } catch {
      return 'none'
    }
  })
  return digest(stamps.join())
}

/** For folders whose options are plain data, with no functions and no overrides. */
export async function unlessSettled(
  folder: PlacedFolder,
  build: () => Promise<{ report: Report; record: FolderRecord }>,
): Promise<Report> {
  const images = scanImages(folder)
  const key = images.some(isTooFresh) ? undefined : digest(JSON.stringify([VERSION, folder, images]))
  const settled = cache.get(folder.to, key)
  if (settled && settled.outputStamps === stampsOf(folder.to, settled.outputs)) return settled.report

  const { report, record } = await build()
  if (report.errors.length > 0) return report
  const outputs = [...record.files.keys(), RECORD_NAME, LOCK_NAME]
  const outputStamps = stampsOf(folder.to, outputs)
  // Another build may have got in between ours and the stamps. It holds the lock until it has changed the record.
  if (
    !existsSync(join(folder.to, LOCK_NAME)) &&
    readRecord(folder.to, report.to).text === recordText(record)
  ) {
    await cache.set(folder.to, key, {
      report: { ...report, converted: 0, written: [], removed: [] },
      outputs,
      outputStamps,
    })
  }
  return report
}
