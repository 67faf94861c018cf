import { join } from 'node:path'
import { REPOSITORY } from './files.js'
import { art } from './images.js'

/** A page with A, a V that starts left of its place, and an a that hangs below the line. */
export const PAGE = art('rr.g.gb', 'r.r.g.b')
export const FNT = `info face=Some Face size=2 charset= unicode=
common lineHeight=3 base=2 pages=1
page id=0 file=my page.png
chars count=5
char id=65 x=0 y=0 width=3 height=2 xoffset=0 yoffset=0 xadvance=4 page=0 letter="A"
char id=86 x=3 y=0 width=3 height=2 xoffset=-1 yoffset=0 xadvance=3 page=0 letter="""
char id=97\tx=6 y=0 width=1 height=2 xoffset=0 yoffset=2 xadvance=2 page=0 letter="="
char id=32 x=0 y=0 width=0 height=0 xoffset=0 yoffset=9 xadvance=1 page=0 letter=" "
char id=-1 x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=1 page=0
kerning first=86 second=65 amount=-1
`
export const FONT_FILES = { 'font.fnt': FNT, 'my page.png': PAGE }

/** The path of a published font's Latin part. */
export const publishedFont = (name, extension = 'woff2') =>
  join(REPOSITORY, `node_modules/@fontsource/${name}/files/${name}-latin-400-normal.${extension}`)

/** An A, an é that starts left of its place and hangs below the line, a space, and a Ж. */
export const BDF = `STARTFONT 2.1
COMMENT STARTCHAR is no glyph here
FONT -made-up-medium-r-normal--4-40-75-75-p-30-iso10646-1
SIZE 4 75 75
FONTBOUNDINGBOX 9 4 -1 -1
STARTPROPERTIES 5
PIXEL_SIZE 4
FONT_ASCENT 3
FONT_DESCENT 1
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 4
STARTCHAR A
ENCODING 65
SWIDTH 1000 0
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
40
E0
A0
ENDCHAR
STARTCHAR eacute
ENCODING 233
DWIDTH 9 0
BBX 9 2 -1 -1
BITMAP
8080
7f00
ENDCHAR
STARTCHAR space
ENCODING 32
DWIDTH 2 0
BBX 0 0 0 0
BITMAP
ENDCHAR
STARTCHAR Zhe
ENCODING 1046
DWIDTH 2 0
BBX 1 1 0 2
BITMAP
80
ENDCHAR
ENDFONT
`

const CHARS = [
  { id: 65, x: 0, y: 0, width: 3, height: 2, xoffset: 0, yoffset: 0, xadvance: 4, page: 0, chnl: 15 },
  { id: 86, x: 3, y: 0, width: 3, height: 2, xoffset: -1, yoffset: 0, xadvance: 3, page: 0, chnl: 15 },
]
const KERNING = { first: 86, second: 65, amount: -1 }

function binaryFont() {
  const record = (sizes, values) =>
    Buffer.concat(sizes.map((size, i) => Buffer.from(Int32Array.of(values[i]).buffer).subarray(0, size)))
  const block = (type, ...parts) => [record([1, 4], [type, Buffer.concat(parts).length]), ...parts]
  return Buffer.concat([
    Buffer.from('BMF\x03'),
    ...block(1, Buffer.alloc(14), Buffer.from('Some Face\0')),
    ...block(2, record([2, 2, 2, 2, 2, 1, 4], [3, 2, 7, 2, 1, 0, 0])),
    ...block(3, Buffer.from('font.png\0')),
    ...block(4, ...CHARS.map((each) => record([4, 2, 2, 2, 2, 2, 2, 2, 1, 1], Object.values(each)))),
    ...block(5, record([4, 4, 2], Object.values(KERNING))),
  ])
}

const marked = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [`_${key}`, String(value)]))

/** The A and the V of FNT in the other forms. Each has its page in font.png. */
export const OTHER_FORMS = {
  binary: binaryFont(),
  JSON: JSON.stringify({ pages: ['font.png'], chars: CHARS, common: { lineHeight: 3 }, kernings: [KERNING] }),
  'JSON made from XML': JSON.stringify({
    font: {
      common: marked({ lineHeight: 3 }),
      pages: { page: marked({ id: 0, file: 'font.png' }) },
      chars: { char: CHARS.map(marked), _count: '2' },
      kernings: { kerning: marked(KERNING) },
    },
  }),
  FontBuilder: `<?xml version="1.0" encoding="utf-8"?>
<Font size="2" family="Some Face" height="3" style="Regular">
 <Char width="4" offset="0 0" rect="0 0 3 2" code="A"/>
 <Char width="3" offset="-1 0" rect="3 0 3 2" code="V"><Kerning advance="-1" id="A"/></Char>
</Font>`,
  "SnowB's fixed point": FNT.replace('pages=1', 'xFpBits=4')
    .replace('my page', 'font')
    .replace(/(?<=xadvance=|amount=)-?\d/g, (pixels) => 16 * pixels + 3),
}
