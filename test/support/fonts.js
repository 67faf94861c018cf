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
