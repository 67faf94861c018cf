// Which files each job has read, so that a watcher's build can tell what is unchanged without reading it again.
import { stampAt } from '../files/stamps.js'
import type { Job } from './jobs.js'

interface FileList {
  /** The files that its images or settings named, such as an atlas and its pages. */
  linked: string[]
  /** Undefined after a failure, so that the job is tried again. */
  stamp: string | undefined
}

/** The files that each job has read, by the job's `id`. */
export class FileLists {
  readonly #lists = new Map<string, FileList>()
  #stamps: ReadonlyMap<string, string> = new Map()

  /** Starts a build, of the jobs with these `ids`. `stamps` are those of the folder's images. */
  start(ids: ReadonlySet<string>, stamps: ReadonlyMap<string, string>): void {
    for (const id of this.#lists.keys()) if (!ids.has(id)) this.#lists.delete(id)
    this.#stamps = stamps
  }

  /** `read` has the stamps of all the files that the job has just asked for. */
  note(job: Job, read: ReadonlyMap<string, string>): void {
    const images = new Set(job.inputs.images)
    const linked = [...read.keys()].filter((path) => !images.has(path))
    const stamps = linked.map((path) => read.get(path))
    this.#lists.set(job.id, { linked, stamp: this.#stampFor(job, stamps) })
  }

  distrust({ id }: Job): void {
    this.#lists.set(id, { linked: this.#lists.get(id)?.linked ?? [], stamp: undefined })
  }

  isUnchanged(job: Job): boolean {
    const list = this.#lists.get(job.id)
    if (list === undefined) return false
    const stamps = list.linked.map((path) => stampAt(path))
    return list.stamp === this.#stampFor(job, stamps)
  }

  filesOf({ id, inputs }: Job): string[] {
    return [...inputs.images, ...(this.#lists.get(id)?.linked ?? [])]
  }

  linkedFiles(): Set<string> {
    return new Set([...this.#lists.values()].flatMap(({ linked }) => linked))
  }

  #stampFor({ inputs }: Job, linkedStamps: (string | undefined)[]): string {
    const images = inputs.images.map((file) => this.#stamps.get(file))
    return [...images, inputs.atlas, ...linkedStamps].join()
  }
}
