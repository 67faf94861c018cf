// Tells a font by its start. This is loaded for every conversion, and the readers only on demand.
import type { FontFile } from './font.js'

const OUTLINES_START = /^(\0\x01\0\0|OTTO|true\0|ttcf|wOF[F2])/
const BMFONT_START = /^(<[Ff]ont[\s>]|(info|common)\s+\w+=|BMF[\x01-\x03])/
const FONT_NAME =
  /\.(fnt|fon|font|bdf|pcf|psfu?|ttf|otf|otb|ttc|woff2?|eot|dfont|pf[ab]|sfd|flf|spritefont|yaff)(\.gz)?$/i

/** What is said of any other font. */
export const UNKNOWN_FONT =
  'this font is in a format that is not read. Export it as TTF, OTF, WOFF, BDF or BMFont, or as a sheet of letters for font=.'

/** Whether a file is a font by its name. */
export const isFontName = (name: string): boolean => FONT_NAME.test(name)

/** `start` is the start of its text, after any prolog of XML. */
export function fontKindOf(
  { buffer, byteOffset, byteLength }: Uint8Array,
  start: string,
): FontFile['kind'] | 'bmfont' | undefined {
  const bytes = Buffer.from(buffer, byteOffset, byteLength)
  if (OUTLINES_START.test(bytes.toString('latin1', 0, 5))) return 'outlines'
  if (/^STARTFONT\s/.test(start)) return 'bdf'
  // A map could have a property of any name, but it has layers too.
  const isJson = start.startsWith('{') && bytes.includes('xadvance"') && !bytes.includes('"layers"')
  return isJson || BMFONT_START.test(start) ? 'bmfont' : undefined
}
