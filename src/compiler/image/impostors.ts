// Files that are given as images, but are none that can be read.
import { constants, gunzipSync } from 'node:zlib'
import { TspriteError } from '../errors.js'

/** What is said of an image or a map that has no bytes. */
export const EMPTY_FILE = 'the file is empty. Save it again.'

const notRead = (editor: string): string =>
  `this is ${editor} project, which is not read. Export a PNG from it.`

/** Editors' own files, and files that get an image's name by mistake. */
const IMPOSTORS: [RegExp, string][] = [
  [/^$/, EMPTY_FILE],
  [/^gimp xcf /, notRead('a GIMP')],
  [/^PK.*application\/x-kr(it)?a/s, notRead('a Krita')],
  [/^PK.*image\/openraster/s, notRead('an OpenRaster')],
  [/^(\xef\xbb\xbf)?\s*\{.*"piskel"\s*:/s, notRead('a Piskel')],
  [
    /^PK.*(application\/x-pixelorama|data\.json|image_data\/)|^GCPF|^\{.*"pixelorama_version"/s,
    notRead('a Pixelorama'),
  ],
  [
    /^(\xef\xbb\xbf)?pico-8 cartridge/,
    'this is a PICO-8 cartridge, which is not read. In PICO-8, type "export sheet.png" to save its sprites.',
  ],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer, not the image. Run "git lfs pull".'],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype\s+html|html|head|body)\b/i,
    'this is an HTML page, not an image. Download the image itself, not the page that shows it.',
  ],
]

/** REXPaint's files are gzipped, as an SVG may be too. They start with a version below 0, or with a count of layers. */
function isRexPaint(head: string): boolean {
  if (!head.startsWith('\x1f\x8b')) return false
  try {
    const start = gunzipSync(Buffer.from(head, 'latin1'), { finishFlush: constants.Z_SYNC_FLUSH })
    return Math.abs(start.readInt32LE(0)) < 10
  } catch {
    return false
  }
}

/** Throws an error that names the file's kind, if it is one of these. `head` is its start, read as Latin-1. */
export function refuseImpostor(head: string): void {
  const problem = isRexPaint(head)
    ? notRead('a REXPaint')
    : IMPOSTORS.find(([pattern]) => pattern.test(head))?.[1]
  if (problem) throw new TspriteError('IMAGE', problem)
}
