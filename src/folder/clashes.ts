// Images that would get in each other's way. What has one sensible answer is settled, and the rest is refused.
import { posix } from 'node:path'
import { TspriteError } from '../errors.js'
import { namingOf } from '../output/naming.js'
import { FOLDER_SCRIPTS } from '../output/folder-scripts.js'
import { hasScript, type Job, type Jobs } from './jobs.js'

/** Of two files of one name, the earlier kind here is taken for the source, and the other for its export. */
const SOURCES_FIRST = [
  /\.ase(prite)?$/i,
  /\.psd$/i,
  /\.png$/i,
  /\.apng$/i,
  /\.gif$/i,
  /\.webp$/i,
  /(?<!\.jpe?g|\.jfif)$/i,
  /$/,
]
const rankOf = ({ path }: Job): number => SOURCES_FIRST.findIndex((kind) => kind.test(path))

/** Windows and cmd.exe both ignore letter case. */
const folded = (text: string): string => text.normalize().toLowerCase()

/** The groups of more than one job that have a key in common. */
function sharing(jobs: Job[], keysOf: (job: Job) => string[]): [string, Job[]][] {
  const groups = new Map<string, [string, Job[]]>()
  for (const job of jobs) {
    for (const key of keysOf(job)) {
      if (!groups.get(folded(key))?.[1].push(job)) groups.set(folded(key), [key, [job]])
    }
  }
  return [...groups.values()].filter(([, group]) => group.length > 1)
}

const pathsOf = (job: Job): string[] => job.outputs.map(({ path }) => path)
const variablesOf = (job: Job): string[] => (hasScript(job) ? [job.naming.variable] : [])

export function settleClashes({ jobs: all, failures, notes }: Jobs): Jobs {
  const exported = new Set<string>()
  for (const [, group] of sharing(
    all.filter((job) => job.variant === undefined),
    pathsOf,
  )) {
    const [source, ...others] = group.toSorted((a, b) => rankOf(a) - rankOf(b))
    for (const other of others) {
      if (rankOf(other) === rankOf(source) || other.settings.name !== undefined || exported.has(other.path))
        continue
      exported.add(other.path)
      notes.push(`${other.shown}: passed over for ${posix.basename(source.path)}, which has the same name.`)
    }
  }
  const jobs = all.filter((job) => !exported.has(job.path))

  for (const [variable, group] of sharing(jobs, variablesOf)) {
    if (new Set(group.map((job) => posix.dirname(job.path))).size === 1) continue
    for (const job of group.filter(
      ({ path, settings }) => path.includes('/') && settings.name === undefined,
    )) {
      job.naming = namingOf(`${posix.dirname(job.path)}/${job.naming.name}`)
      notes.push(
        `${job.shown}: sets "${job.naming.variable}", since another image is called "${variable}" too.`,
      )
    }
  }
  // A sprite's own name wins over another's second name.
  for (const [, group] of sharing(jobs.filter(hasScript), ({ naming }) => [
    naming.numbers ?? naming.variable,
  ])) {
    for (const job of group.filter(({ naming }) => naming.numbers !== undefined)) {
      job.warnings.push(
        `SET /A cannot read its name, and "${job.naming.numbers}" is taken. Rename it to use its sizes there.`,
      )
      job.naming.numbers = undefined
    }
  }

  const refuse = (job: Job, problem: string): void => {
    const mend = 'Rename it, or give it a name under "overrides" in tsprite.json.'
    if (!failures.has(job.id))
      failures.set(job.id, new TspriteError('FILE', `${problem} ${mend}`, { file: job.shown }))
  }
  for (const job of jobs) {
    const taken = pathsOf(job).find((path) => FOLDER_SCRIPTS.includes(folded(path)))
    if (taken) refuse(job, `it would write ${taken}, which is the folder's own script.`)
  }
  const claimsOf = (job: Job): string[] => [
    ...pathsOf(job).map((path) => `write ${path}`),
    ...variablesOf(job).map((variable) => `set the variable "${variable}"`),
  ]
  for (const [claim, group] of sharing(jobs, claimsOf))
    for (const job of group)
      refuse(job, `it and ${group[Number(job === group[0])].shown} would both ${claim}.`)
  return { jobs: jobs.filter((job) => !failures.has(job.id)), failures, notes }
}
