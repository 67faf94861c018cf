// Every kind of file, whole in one row. Its content tells which reader a file gets, and its name only whether a folder
// or a watcher looks at it. A reader is loaded when it is first needed.
import type { DocumentContext, InputFile } from './files/inputs.js'
import type { BitmapFont } from './fonts/font.js'
import type { Image } from './image/image.js'
import type { Admit, Decoded } from './image/picture.js'
import type { TileMap } from './maps/map.js'
import type { Settings } from './options/settings.js'

/** What is known of a file by its name. */
export interface FileKind {
  endings: string[]
  /** Data may be a map or a font, but mostly is neither. A linked file only bears on another, as a tileset does. */
  holds: 'image' | 'font' | 'map' | 'data' | 'linked'
  /**
   * When a folder builds it. A new kind must be `named`, so that a folder with one lying about builds as it always did.
   * - `unasked`: always.
   * - `named`: if a glob names its ending, or it is a map that `levels` matches. Otherwise it is listed as passed over.
   * - `spelled out`: only if a glob names its ending, and it is never listed.
   * - `listed`: never, since it cannot be read, but it is listed.
   */
  inFolder?: 'unasked' | 'named' | 'spelled out' | 'listed'
  /** Of two files of one name, the lower rank is the source and the other its export. One with no rank yields to all. */
  rank?: number
}

/** A simple format is decoded whole. The others are opened, and read where they are asked. */
export type Decoder =
  | { decode(bytes: Buffer, admit: Admit): Decoded }
  | { open(bytes: Buffer, layers: readonly string[] | undefined): Image | Promise<Image> }

/** `start` matches the file's first bytes, read as Latin-1. */
type ImageKind = Omit<FileKind, 'holds'> & { start?: RegExp; reader: () => Promise<Decoder> }

/** `text` is the start of the file, after any prolog of XML. */
type Recognised = FileKind & { matches: (text: string, bytes: Buffer) => boolean }

/** A map or a font that names further files. */
type LinkingKind = Recognised & {
  read: (file: InputFile, context: DocumentContext) => Promise<{ map: TileMap } | { font: BitmapFont }>
}

/** A font that has its glyphs in its own file, and so is read only once it is known which of them are kept. */
export type DrawnKind = Recognised & { draw: (file: InputFile, settings: Settings) => Promise<BitmapFont> }

/** The reader of all that has no `start` of its own. */
export const viaSharp = (): Promise<Decoder> => import('./image/formats/sharp.js')
const viaPng = (): Promise<Decoder> => import('./image/formats/png.js')
const viaIco = (): Promise<Decoder> => import('./image/formats/ico.js')

/** TGA has no signature, but few other files have a valid palette flag, image type and depth in these places. */
const TGA_START = /^.(\x00[\x02\x03\x0a\x0b]|\x01[\x01-\x03\x09-\x0b]).{13}[\x08\x0f\x10\x18\x20]/s
const PCX_START = /^\x0a[\0\x02-\x05][\0\x01][\x01\x02\x04\x08]/

/** The first whose `start` matches counts. */
// prettier-ignore
export const IMAGE_KINDS: ImageKind[] = [
  { endings: ['png'], inFolder: 'unasked', rank: 2, start: /^\x89PNG/, reader: viaPng },
  { endings: ['apng'], inFolder: 'unasked', rank: 3, start: /^\x89PNG/, reader: viaPng },
  { endings: ['gif'], inFolder: 'unasked', rank: 4, start: /^GIF8[79]a/, reader: () => import('./image/formats/gif.js') },
  { endings: ['qoi'], inFolder: 'unasked', start: /^qoif/, reader: () => import('./image/formats/qoi.js') },
  { endings: ['ico'], inFolder: 'unasked', start: /^\0\0\x01\0[^\0]\0/, reader: viaIco },
  { endings: ['pcx'], inFolder: 'unasked', start: PCX_START, reader: () => import('./image/formats/pcx.js') },
  { endings: ['bmp', 'dib'], inFolder: 'unasked', rank: 6, start: /^BM/, reader: () => import('./image/formats/bmp.js') },
  { endings: ['psd'], inFolder: 'unasked', rank: 1, start: /^8BPS/, reader: () => import('./image/formats/psd.js') },
  { endings: ['pnm', 'pbm', 'pgm', 'ppm'], inFolder: 'unasked', rank: 6, start: /^P[1-6][\s#]/, reader: () => import('./image/formats/pnm.js') },
  { endings: ['hdr'], inFolder: 'unasked', rank: 6, start: /^#\?(RADIANCE|RGBE)/, reader: () => import('./image/formats/hdr.js') },
  { endings: ['pic'], inFolder: 'unasked', rank: 6, start: /^S\x80\xf6\x34/, reader: () => import('./image/formats/pic.js') },
  { endings: ['ase', 'aseprite'], inFolder: 'unasked', rank: 0, start: /^.{4}\xe0\xa5/s, reader: () => import('./image/formats/aseprite/index.js') },
  { endings: ['tga'], inFolder: 'unasked', rank: 6, start: TGA_START, reader: () => import('./image/formats/tga.js') },
  // A cursor starts as a TGA does, so it comes after.
  { endings: ['cur'], inFolder: 'named', start: /^\0\0\x02\0[^\0]\0/, reader: viaIco },
  { endings: ['webp'], inFolder: 'unasked', rank: 5, reader: viaSharp },
  { endings: ['avif', 'tif', 'tiff', 'svg'], inFolder: 'unasked', rank: 6, reader: viaSharp },
  { endings: ['jpg', 'jpeg', 'jfif'], inFolder: 'unasked', rank: 7, reader: viaSharp },
]

/** Piskel's and Pixelorama's JSON has errors of its own. */
const MAP_START = /^(\{(?![^]*"(piskel|pixelorama_version)"\s*:)\s*("|\}|\/|$)|<(map|tileset|template)[\s>])/
const BMFONT_START = /^(<[Ff]ont[\s>]|(info|common)\s+\w+=|BMF[\x01-\x03])/

/** Maps and fonts. The first that `matches` counts. */
export const DOCUMENT_KINDS: (LinkingKind | DrawnKind)[] = [
  {
    endings: ['ttf', 'otf', 'ttc', 'otc', 'woff', 'woff2'],
    holds: 'font',
    inFolder: 'named',
    matches: (_, bytes) => /^(\0\x01\0\0|OTTO|true\0|ttcf|wOF[F2])/.test(bytes.toString('latin1', 0, 5)),
    draw: async (...args) => (await import('./fonts/outlines/read.js')).readOutlineFont(...args),
  },
  {
    endings: ['bdf'],
    holds: 'font',
    inFolder: 'named',
    matches: (text) => /^STARTFONT\s/.test(text),
    draw: async (...args) => (await import('./fonts/bdf.js')).readBdf(...args),
  },
  {
    endings: ['fnt'],
    holds: 'font',
    inFolder: 'named',
    // A map in JSON could have a property of any name, but it has layers too.
    matches: (text, bytes) =>
      BMFONT_START.test(text) ||
      (text.startsWith('{') && bytes.includes('xadvance"') && !bytes.includes('"layers"')),
    read: async (...args) => ({
      font: await (await import('./fonts/bmfont/read.js')).readBitmapFont(...args),
    }),
  },
  {
    endings: ['tmx', 'tmj', 'ldtk'],
    holds: 'map',
    inFolder: 'named',
    matches: (text) => MAP_START.test(text),
    read: async (...args) => ({ map: (await import('./maps/read.js')).readMap(...args) }),
  },
]

/** Those that are read as one of the kinds above, or by way of one, or not at all. */
// prettier-ignore
const OTHER_KINDS: FileKind[] = [
  { endings: ['world'], holds: 'map', inFolder: 'spelled out' },
  { endings: ['json', 'xml'], holds: 'data', inFolder: 'named' },
  { endings: ['atlas', 'tsx', 'tsj', 'tx', 'tj', 'ldtkl', 'tiled-project'], holds: 'linked' },
  { endings: ['xcf', 'kra', 'ora', 'piskel', 'pxo', 'pyxel', 'psb', 'pdn', 'clip', 'xp', 'p8'], holds: 'image', inFolder: 'listed' },
  { endings: ['heic', 'heif', 'jxl', 'jp2', 'dds', 'exr', 'lbm', 'iff', 'xpm', 'xbm'], holds: 'image', inFolder: 'listed' },
  { endings: ['fon', 'font', 'pcf', 'psf', 'psfu', 'otb', 'eot', 'dfont', 'pfa', 'pfb', 'sfd', 'flf', 'spritefont', 'yaff'], holds: 'font' },
]

/** All of them. */
export const FILE_KINDS: FileKind[] = [
  ...IMAGE_KINDS.map((kind) => ({ ...kind, holds: 'image' as const })),
  ...DOCUMENT_KINDS,
  ...OTHER_KINDS,
]

const BY_ENDING = new Map(FILE_KINDS.flatMap((kind) => kind.endings.map((ending) => [ending, kind])))

/** The kind that a file's name suggests, in any letter case. */
export const kindOf = (name: string): FileKind | undefined =>
  BY_ENDING.get(/\.([^.]+)$/.exec(name)?.[1].toLowerCase() ?? '')

/** Whether a file is an artist's work by its name, readable or not. */
export function isArtName(name: string): boolean {
  const { holds, inFolder } = kindOf(name) ?? {}
  return holds !== 'data' && (inFolder === 'unasked' || inFolder === 'named' || inFolder === 'listed')
}
