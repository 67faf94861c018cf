// From the number that a font gives a glyph to its character, where that number is not Unicode's.

const LAST_CODE_POINT = 0x10ffff

/** Gives nothing for a number that stands for no character. */
export type Charset = (code: number) => string | undefined

/** The numbers are code points. */
export const UNICODE: Charset = (code) =>
  code >= 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined

/** Of a character set that we do not know, only this part can be trusted. */
export const ASCII: Charset = (code) => (code < 128 ? UNICODE(code) : undefined)

/** The character set that TextDecoder knows by this label, if it does. `bytesOf` spells a number as a text would. */
function byLabel(label: string, bytesOf = ownBytes): Charset | undefined {
  try {
    const decoder = new TextDecoder(label)
    return (code) => {
      if (code < 128 || code > 0xffff) return ASCII(code)
      // Unless it is streaming, Node reads windows-1252 as Latin-1.
      const text = decoder.decode(Uint8Array.from(bytesOf(code)), { stream: true }) + decoder.decode()
      return text.length === 1 && text !== '\ufffd' ? text : undefined
    }
  } catch {
    return undefined
  }
}

const ownBytes = (code: number): number[] => (code < 256 ? [code] : [code >> 8, code & 255])
/** A font numbers the rows and columns of these sets from 0x21, and a text from 0xa1. */
const eucBytes = (code: number): number[] => (code < 256 ? [code] : ownBytes(code | 0x8080))

/** By how an X11 font names them. */
const EAST_ASIAN: [name: RegExp, label: string, bytesOf: typeof ownBytes][] = [
  [/^gb2312/, 'gbk', eucBytes],
  [/^gb(k|18030\.2000-0)/, 'gbk', ownBytes],
  [/^big5/, 'big5', ownBytes],
  [/^jisx0201/, 'shift_jis', ownBytes],
  [/^jis(x0208|c6226)/, 'euc-jp', eucBytes],
  [/^jisx0212/, 'euc-jp', (code) => (code < 256 ? [code] : [0x8f, ...eucBytes(code)])],
  [/^ks(c5601\.198|x1001)/, 'euc-kr', eucBytes],
]

/** By a BDF's registry and encoding, such as `KOI8-R`. */
export function x11Charset(given: string): Charset | undefined {
  const name = given.toLowerCase()
  if (/^(iso10646|unicode|iso8859-1$|-)/.test(name)) return UNICODE
  const [, label, bytesOf] = EAST_ASIAN.find(([pattern]) => pattern.test(name)) ?? []
  return byLabel(label ?? name.replace(/^microsoft-/, ''), bytesOf)
}

/** Windows' sets of one byte, with the names that BMFont's text form gives them and the numbers that its binary one does. */
const WINDOWS: [name: string, number: number, label: string][] = [
  ['ANSI', 0, 'windows-1252'],
  ['MAC', 77, 'macintosh'],
  ['GREEK', 161, 'windows-1253'],
  ['TURKISH', 162, 'windows-1254'],
  ['VIETNAMESE', 163, 'windows-1258'],
  ['HEBREW', 177, 'windows-1255'],
  ['ARABIC', 178, 'windows-1256'],
  ['BALTIC', 186, 'windows-1257'],
  ['RUSSIAN', 204, 'windows-1251'],
  ['THAI', 222, 'windows-874'],
  ['EASTEUROPE', 238, 'windows-1250'],
  ['SHIFTJIS', 128, 'shift_jis'],
]

/** By either of those. */
export function windowsCharset(given: string): Charset | undefined {
  const [, , label] =
    WINDOWS.find(([name, number]) => [name, `${number}`].includes(given.toUpperCase())) ?? []
  return label === undefined ? undefined : byLabel(label)
}
