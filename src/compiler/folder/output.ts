import { digest } from '../files/cache.js'

/** An output file. Its content is kept as bytes, which a large folder holds and compares far faster than text. */
export interface OutputFile {
  content: Buffer
  digest: string
}

/** Git may take the CRs out of a file's line ends, and cmd.exe needs them. */
export function withCrLf(content: Buffer): Buffer {
  return content.at(-2) === 13
    ? content
    : Buffer.from(content.toString('latin1').replace(/\r?\n/g, '\r\n'), 'latin1')
}

/** The digest is the same whichever line ends the file has: it is still ours. */
export function outputOf(data: string | Buffer): OutputFile {
  const content = typeof data === 'string' ? Buffer.from(data) : data
  return { content, digest: digest(withCrLf(content)) }
}
