// What each image in a folder is to become, and which of them would get in each other's way.
import { join, posix } from 'node:path'
import { about, TspriteError } from '../errors.js'
import { shownPath } from '../files/paths.js'
import { readOptions, settle } from '../options/resolve.js'
import type { Format, Settings } from '../options/table.js'
import { parseFileName } from '../output/asset.js'
import { variableName } from '../output/cmd.js'
import { LOADER, VIEWER } from '../output/folder-scripts.js'
import type { PlacedFolder } from './config.js'
import type { Found } from './scan.js'

export interface Job extends Found {
  file: string
  /** The file as messages name it. */
  shown: string
  settings: Settings
  name: string
  /** Paths from the output folder. */
  outputs: { format: Format; path: string }[]
  /** Undefined if there is no .bat. */
  variable: string | undefined
}

export function planJobs(
  folder: PlacedFolder,
  images: Found[],
): { jobs: Job[]; failures: Map<string, TspriteError> } {
  const failures = new Map<string, TspriteError>()
  const jobs = images.flatMap((image) => {
    const file = join(folder.from, image.path)
    const shown = shownPath(folder.root, file)
    try {
      return [{ ...image, file, shown, ...planOutputs(folder, image.path) }]
    } catch (error) {
      if (!(error instanceof TspriteError)) throw error
      failures.set(image.path, about(shown, error) as TspriteError)
      return []
    }
  })

  // Windows and cmd.exe both ignore letter case.
  const owners = new Map<string, Job>()
  const refuse = (job: Job, problem: string): void => {
    if (failures.has(job.path)) return
    failures.set(
      job.path,
      new TspriteError('FILE', `${problem} Rename it, or give it a name in overrides.`, { file: job.shown }),
    )
  }
  for (const job of jobs) {
    const claims = job.outputs.map(({ path }) => `write ${path}`)
    if (job.variable !== undefined) claims.push(`set the variable "${job.variable}"`)
    for (const claim of claims) {
      const key = claim.normalize().toLowerCase()
      const rival = owners.get(key)
      if (key === `write ${LOADER}` || key === `write ${VIEWER}`)
        refuse(job, `it would ${claim}, which is the folder's own script.`)
      if (rival) {
        refuse(rival, `it and ${job.shown} would both ${claim}.`)
        refuse(job, `it and ${rival.shown} would both ${claim}.`)
      }
      owners.set(key, job)
    }
  }
  return { jobs: jobs.filter((job) => !failures.has(job.path)), failures }
}

function planOutputs(
  folder: PlacedFolder,
  path: string,
): Pick<Job, 'settings' | 'name' | 'outputs' | 'variable'> {
  const parsed = parseFileName(path)
  const overrides = folder.overrides
    .filter((override) => override.matches(path))
    .map((override) => override.options)
  const fromName = parsed.frame === undefined ? {} : readOptions({ frame: parsed.frame })
  // An override's `as` narrows the formats for its images; otherwise the folder's list decides.
  const only = overrides.findLast((options) => options.as)?.as
  const formats = only && only !== 'string' ? [only] : folder.formats
  const settings = settle(folder.options, fromName, ...overrides, { as: formats[0] })
  const name = settings.name ?? parsed.name
  return {
    settings,
    name,
    outputs: formats.map((format) => ({
      format,
      path: posix.join(posix.dirname(path), `${name}.${format}`),
    })),
    variable: formats.includes('bat') ? variableName(name) : undefined,
  }
}
