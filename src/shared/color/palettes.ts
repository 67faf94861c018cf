import { type Color, rgb } from './color.js'

/** What the 16 colour codes look like on Windows. */
// prettier-ignore
export const CAMPBELL: readonly Color[] = [
  0x0c0c0c, 0xc50f1f, 0x13a10e, 0xc19c00, 0x0037da, 0x881798, 0x3a96dd, 0xcccccc,
  0x767676, 0xe74856, 0x16c60c, 0xf9f1a5, 0x3b78ff, 0xb4009e, 0x61d6d6, 0xf2f2f2,
]

/** The same under each named scheme. */
// prettier-ignore
export const PALETTES = {
  campbell: CAMPBELL,
  xterm: [
    0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
    0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
  ],
} satisfies Record<string, readonly Color[]>

/** The entries below this one are the 16 colour codes. */
export const FIRST_FIXED_INDEX = 16
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255]

/** Entries 16 to 255 of the 256-colour table, as they are unless a colour scheme redefines them. */
export const FIXED_COLORS: readonly Color[] = [
  ...CUBE_LEVELS.flatMap((r) => CUBE_LEVELS.flatMap((g) => CUBE_LEVELS.map((b) => rgb(r, g, b)))),
  ...Array.from({ length: 24 }, (_, step) => 0x010101 * (8 + 10 * step)),
]

/** Windows 10 has another red in entries 178 to 195. */
export const isAlikeOnConsoles = (index: number): boolean => index < 178 || index > 195

/** base16-shell redefines the entries below this one, and turns black into orange. */
const FIRST_EXACT_INDEX = 22

/** The entries that may stand for an exact colour, where the dialect allows that. */
export const EXACT_INDEX: ReadonlyMap<Color, number> = new Map(
  FIXED_COLORS.map((color, i): [Color, number] => [color, FIRST_FIXED_INDEX + i]).filter(
    ([, index]) => index >= FIRST_EXACT_INDEX && isAlikeOnConsoles(index),
  ),
)
