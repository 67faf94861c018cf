// The record in an output folder: which files there are tsprite's own, and what they were made from.
// It is JSON with `version`, `files` and `sprites`. A digest is the first 32 hex digits of a file's SHA-256, with CRLF
// line ends.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { TspriteError } from '../errors.js'
import { decodeText } from '../files/text.js'
import { writeAtomic } from '../files/write.js'
import type { NamedString } from '../output/bat.js'

/** The record's file, in the output folder. */
export const RECORD_NAME = '.tsprite.json'
const RECORD_VERSION = 1

/** What the record says of one job. */
export interface SpriteRecord {
  /** See `conversionKey`. */
  key?: string
  variable?: string
  /** Its name follows the image's path, after a `?`. */
  variant?: string
  /** The digest of each output, by its path from the output folder. */
  outputs: Record<string, string>
  warnings: string[]
  /** What its .bat holds. It is kept only where the folder has macros, which are made from it. */
  strings?: NamedString[]
}

/** What the record says of the whole folder. */
export interface FolderRecord {
  /** For each file, the digests that it may have if it is ours: more than one while it is being replaced. */
  files: Map<string, string[]>
  /** By the image's path from the output folder. */
  sprites: Map<string, SpriteRecord>
}

/** A record as it was read. */
export interface StoredRecord extends FolderRecord {
  /** What the file holds. */
  text: string
}

/** A save writes the record twice, and changes few of its entries. An entry is replaced, never changed in place. */
const entryTexts = new WeakMap<object, string>()

function entryText(entry: object): string {
  const text = entryTexts.get(entry) ?? JSON.stringify(entry, null, 1).replaceAll('\n', '\n  ')
  entryTexts.set(entry, text)
  return text
}

function sectionText(entries: Map<string, object>): string {
  const paths = [...entries.keys()].sort()
  const lines = paths.map((path) => `  ${JSON.stringify(path)}: ${entryText(entries.get(path) ?? {})}`)
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n }` : '{}'
}

/** The record's file, the same on every machine: JSON with sorted paths, indented by one space. */
export const recordText = ({ files, sprites }: FolderRecord): string =>
  `{\n "version": ${RECORD_VERSION},\n "files": ${sectionText(files)},\n "sprites": ${sectionText(sprites)}\n}\n`

const entriesOf = (value: unknown): [string, unknown][] =>
  typeof value === 'object' && value !== null ? Object.entries(value) : []
const isTextList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string')

/** The record may have come with a download, so it must not be able to point outside its folder. */
const isOutputPath = (path: string): boolean =>
  /\.(txt|bat|js|d\.ts)$|^\.gitattributes$/.test(path) && !/^([a-z]:)?[/\\]|(^|[/\\])\.\.[/\\]|\0/i.test(path)

const isVariable = (name: unknown): boolean =>
  typeof name === 'string' && /^[\p{L}\p{M}\p{N}_.[\] ,+?#-]*$/u.test(name)
const isNamedString = (value: unknown): boolean =>
  Array.isArray(value) && typeof value[0] === 'string' && isTextList(value[1]) && value[1].every(isVariable)

function isSpriteRecord(value: unknown): value is SpriteRecord {
  const { outputs, warnings, variable = '', strings = [] } = (value ?? {}) as Record<string, unknown>
  const files = entriesOf(outputs)
  const hasOutputs = files.length > 0 && files.every(([path]) => isOutputPath(path))
  const hasStrings = Array.isArray(strings) && strings.every(isNamedString)
  return hasOutputs && hasStrings && isVariable(variable) && isTextList(warnings)
}

/** The file that holds one folder's record. It is parsed only when somebody else has changed it. */
export class RecordFile {
  readonly #path: string
  readonly #label: string
  #last: { bytes: Buffer; record: StoredRecord } | undefined

  constructor(folder: string, label: string) {
    this.#path = join(folder, RECORD_NAME)
    this.#label = `${label}/${RECORD_NAME}`
  }

  /** A missing or damaged record reads as an empty one. */
  read(): StoredRecord {
    let bytes = Buffer.alloc(0)
    try {
      bytes = readFileSync(this.#path)
    } catch {
      // Outputs that are already right are taken over again; others are left alone.
    }
    if (!this.#last?.bytes.equals(bytes))
      this.#last = { bytes, record: parseRecord(decodeText(bytes), this.#label) }
    return this.#last.record
  }

  async write(record: FolderRecord): Promise<void> {
    const text = recordText(record)
    const bytes = Buffer.from(text)
    await writeAtomic(this.#path, bytes, this.#label)
    this.#last = { bytes, record: { ...record, text } }
  }
}

function parseRecord(text: string, file: string): StoredRecord {
  let stored: Record<string, unknown> = {}
  try {
    stored = Object.fromEntries(entriesOf(JSON.parse(text)))
  } catch {
    // It is damaged, and so says nothing.
  }
  if (/^(<{7}|={7}|>{7})/m.test(text)) {
    const problem =
      'it has a merge conflict, so nothing was built. Take the same side for it and for the assets beside it, and build again.'
    throw new TspriteError('FILE', problem, { file })
  }
  if (typeof stored.version === 'number' && stored.version > RECORD_VERSION) {
    const problem = `a newer tsprite wrote this folder (record version ${stored.version}). Upgrade tsprite, or build into another folder.`
    throw new TspriteError('FILE', problem, { file })
  }
  const files = entriesOf(stored.files).filter(
    (entry): entry is [string, string[]] => isOutputPath(entry[0]) && isTextList(entry[1]),
  )
  const sprites = entriesOf(stored.sprites).filter((entry): entry is [string, SpriteRecord] =>
    isSpriteRecord(entry[1]),
  )
  return { text, files: new Map(files), sprites: new Map(sprites) }
}
