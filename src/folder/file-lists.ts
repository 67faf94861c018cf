// Which files each job has read, so that a watcher's build can tell what is unchanged without reading it again.
import { stampAt } from '../files/stamps.js'
import type { Job } from './jobs.js'

interface FileList {
  /** The files that its images or settings named, such as an atlas and its pages. */
  linked: string[]
  /** Undefined after a failure, so that the job is tried again. */
  stamp: string | undefined
}

const stampFor = (job: Job, linked: string[]): string =>
  [job.stamp, job.inputs.atlas, ...linked.map((path) => stampAt(path))].join()

/** By a job's `id`. */
export class FileLists {
  private readonly lists = new Map<string, FileList>()

  /** `paths` are all the files that the job has just asked for. */
  note(job: Job, paths: Set<string>): void {
    const images = new Set(job.inputs.images)
    const linked = [...paths].filter((path) => !images.has(path))
    this.lists.set(job.id, { linked, stamp: stampFor(job, linked) })
  }

  distrust({ id }: Job): void {
    this.lists.set(id, { linked: this.lists.get(id)?.linked ?? [], stamp: undefined })
  }

  isUnchanged(job: Job): boolean {
    const list = this.lists.get(job.id)
    return list !== undefined && list.stamp === stampFor(job, list.linked)
  }

  filesOf({ id, inputs }: Job): string[] {
    return [...inputs.images, ...(this.lists.get(id)?.linked ?? [])]
  }

  linkedFiles(): Set<string> {
    return new Set([...this.lists.values()].flatMap(({ linked }) => linked))
  }

  keepOnly(ids: Set<string>): void {
    for (const id of this.lists.keys()) if (!ids.has(id)) this.lists.delete(id)
  }
}
