// Images that would get in each other's way. What has one sensible answer is settled, and the rest is refused.
import { posix } from 'node:path'
import { TspriteError } from '../errors.js'
import { folded } from '../files/linked.js'
import { kindOf } from '../kinds.js'
import { FOLDER_SCRIPTS } from '../output/folder-scripts.js'
import { namingOf } from '../output/naming.js'
import { hasScript, type Job, type Jobs, pathsOf } from './jobs.js'

/** It never takes an output or a variable from a format that has a rank. */
const isLatecomer = ({ path }: Job): boolean => kindOf(path)?.rank === undefined
const rankOf = ({ path }: Job): number => kindOf(path)?.rank ?? Number.MAX_SAFE_INTEGER

/** The groups of more than one job that have a key in common. */
function sharing(jobs: Job[], keysOf: (job: Job) => string[]): [string, Job[]][] {
  const groups = new Map<string, [string, Job[]]>()
  for (const job of jobs) {
    for (const key of keysOf(job)) {
      const known = groups.get(folded(key))
      if (known) known[1].push(job)
      else groups.set(folded(key), [key, [job]])
    }
  }
  return [...groups.values()].filter(([, group]) => group.length > 1)
}

const variablesOf = (job: Job): string[] => (hasScript(job) ? [job.naming.variable] : [])

/** Settles or refuses every clash among a folder's jobs. */
export function settleClashes({ jobs: all, failures, notes }: Jobs): Jobs {
  renameDocuments(all, notes)
  const jobs = withoutExports(all, notes)
  renameTwins(jobs, notes)
  dropTakenNumberNames(jobs)
  refuseTheRest(jobs, failures)
  return { jobs: jobs.filter((job) => !failures.has(job.id)), failures, notes }
}

/** A map or a font often has the name of its own picture. Its module then has its ending too, as `font_fnt.js`. */
function renameDocuments(jobs: Job[], notes: string[]): void {
  for (const [, group] of sharing(jobs, ({ module }) => (module ? [module.path] : []))) {
    for (const { module, path, label } of group) {
      if (!module || kindOf(path)?.holds === 'image') continue
      module.path = module.path.replace(/\.js$/, `_${posix.extname(path).slice(1)}.js`)
      notes.push(`${label}: its module is ${module.path}, since another file has the same name.`)
    }
  }
}

/** Of files that would write the same outputs, keeps the one that the others were exported from. */
function withoutExports(jobs: Job[], notes: string[]): Job[] {
  const exported = new Set<string>()
  const plain = jobs.filter((job) => job.variant === undefined)
  for (const [, group] of sharing(plain, pathsOf)) {
    const [source, ...others] = group.toSorted((a, b) => rankOf(a) - rankOf(b))
    for (const other of others) {
      const isNamed = other.settings.name !== undefined && !isLatecomer(other)
      if (rankOf(other) === rankOf(source) || isNamed || exported.has(other.path)) continue
      exported.add(other.path)
      notes.push(`${other.label}: passed over for ${posix.basename(source.path)}, which has the same name.`)
    }
  }
  return jobs.filter((job) => !exported.has(job.path))
}

/** Images of one name in different folders take their folders as a prefix. */
function renameTwins(jobs: Job[], notes: string[]): void {
  for (const [variable, group] of sharing(jobs, variablesOf)) {
    const rename = (job: Job, name: string): void => {
      job.naming = namingOf(name)
      notes.push(
        `${job.label}: sets "${job.naming.variable}", since another image is called "${variable}" too.`,
      )
    }
    const withFolder = (job: Job): string => `${posix.dirname(job.path)}/${job.naming.name}`

    const yielding = group.every(isLatecomer) ? [] : group.filter(isLatecomer)
    for (const job of yielding)
      rename(job, job.path.includes('/') ? withFolder(job) : job.naming.name + posix.extname(job.path))
    const rivals = group.filter((job) => !yielding.includes(job))
    if (new Set(rivals.map((job) => posix.dirname(job.path))).size === 1) continue
    for (const job of rivals)
      if (job.path.includes('/') && job.settings.name === undefined) rename(job, withFolder(job))
  }
}

/** A sprite's own name wins over the second name that another has for SET /A. */
function dropTakenNumberNames(jobs: Job[]): void {
  const namesOf = ({ naming }: Job): string[] => [naming.numbers ?? naming.variable]
  for (const [, group] of sharing(jobs.filter(hasScript), namesOf)) {
    for (const job of group.filter(({ naming }) => naming.numbers !== undefined)) {
      job.warnings.push(
        `SET /A cannot read its name, and "${job.naming.numbers}" is taken. Rename it to use its sizes there.`,
      )
      job.naming.numbers = undefined
    }
  }
}

function refuseTheRest(jobs: Job[], failures: Jobs['failures']): void {
  const refuse = (job: Job, problem: string): void => {
    const mend = 'Rename it, or give it a name under "overrides" in tsprite.json.'
    if (!failures.has(job.id))
      failures.set(job.id, new TspriteError('FILE', `${problem} ${mend}`, { file: job.label }))
  }
  for (const job of jobs) {
    const taken = pathsOf(job).find((path) => FOLDER_SCRIPTS.includes(folded(path)))
    if (taken) refuse(job, `it would write ${taken}, which is the folder's own script.`)
  }
  const claimsOf = (job: Job): string[] => [
    ...pathsOf(job).map((path) => `write ${path}`),
    ...variablesOf(job).map((variable) => `set the variable "${variable}"`),
  ]
  for (const [claim, group] of sharing(jobs, claimsOf)) {
    const [first, second] = group
    for (const job of group)
      refuse(job, `it and ${(job === first ? second : first).label} would both ${claim}.`)
  }
}
