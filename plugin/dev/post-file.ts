import { renameSync, writeFileSync } from 'node:fs'

/** Writes a file that another process is polling for, so that it never sees a part. Unlike `writeAtomic`, it is synchronous. */
export function postFile(file: string, content: string | Uint8Array): void {
  writeFileSync(`${file}.new`, content)
  renameSync(`${file}.new`, file)
}
