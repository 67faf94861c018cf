// What there is to look at, with the options that a build or an import would give it.
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { TspriteError } from '../../../compiler/errors.js'
import { inNumericOrder } from '../../../compiler/files/numbered.js'
import { labelFor, relativePath } from '../../../compiler/files/paths.js'
import { readConfigText, rulesIn } from '../../../compiler/folder/config-file.js'
import { CONFIG_NAME, configFolderOf, type PlacedFolder } from '../../../compiler/folder/config.js'
import { planJobs } from '../../../compiler/folder/jobs.js'
import { type ShownJob, withAtlasBeside } from './atlas-beside.js'

/** An image, a map, a font, or a variant of one. One whose options are wrong has a `failure` and no `job`. */
export interface Entry {
  /** As messages name it. */
  label: string
  file: string
  job?: ShownJob
  failure?: TspriteError
  /** Whether its strings are for Batch, and not for an import. */
  isAsset: boolean
}

/** Whether a path, or any folder on the way to it, is left out. */
function isExcluded(path: string, { exclude, from }: Pick<PlacedFolder, 'exclude' | 'from'>): boolean {
  const starts = path.split('/').map((_, i, names) => names.slice(0, i + 1).join('/'))
  return exclude.some((glob) => starts.some((start) => glob.matches(start, from)))
}

function entriesIn(folder: PlacedFolder, files: string[], named: string | undefined): Entry[] {
  const { from, root } = folder
  const isAsset = folder.formats !== undefined || existsSync(join(from, CONFIG_NAME))
  const failed = (file: string, failure: TspriteError): Entry => ({
    label: labelFor(root, file),
    file,
    failure,
    isAsset,
  })
  try {
    const own = rulesIn(readConfigText(folder), folder)
    const kept = files.filter(
      (file) => file === named || !isExcluded(relativePath(from, file), { exclude: own.exclude, from }),
    )
    const { jobs, failures } = planJobs(
      folder,
      own,
      kept.map((file) => relativePath(from, file)),
    )
    return [
      ...jobs.map((job) => {
        const isBuilt = isAsset && job.outputs.length > 0
        return { label: job.label, file: job.file, job: withAtlasBeside(job, isBuilt), isAsset: isBuilt }
      }),
      ...[...failures].map(([id, failure]) => failed(join(from, id.replace(/\?[^?/.]*$/, '')), failure)),
    ]
  } catch (error) {
    if (!(error instanceof TspriteError)) throw error
    return files.map((file) => failed(file, error))
  }
}

/** The images that an entry starts from. */
export const imagesOf = ({ file, job }: Entry): string[] => job?.inputs.images ?? [file]

/** The entries for `files`, in the order of their names. `given` has the flags. With a `named` file, only its own count. */
export function entriesFor(given: PlacedFolder, files: string[], named?: string): Entry[] {
  const known = new Map<string, string | undefined>()
  const groups = new Map<string, string[]>()
  for (const file of files.filter((each) => !isExcluded(relativePath(given.from, each), given))) {
    const from = configFolderOf(dirname(file), known) ?? given.from
    const group = groups.get(from) ?? []
    groups.set(from, group)
    group.push(file)
  }
  return [...groups]
    .flatMap(([from, group]) => entriesIn({ ...given, from }, group, named))
    .filter((entry) => named === undefined || imagesOf(entry).includes(named))
    .sort((a, b) => inNumericOrder(a.file, b.file))
}
