// Every option, defined once and in the order in which they apply. groups.ts has them by purpose.
// The query parser, the config check, the command line, `--help` and the reference in docs/ all come from this table.
import { MAX_DISTANCE } from '../../shared/color/distance.js'
import { glyphs } from './glyphs.js'
import {
  animations,
  extras,
  filters,
  frameNumbers,
  layerNames,
  palette,
  pick,
  styles,
  swaps,
} from './lists.js'
import {
  border,
  color,
  decimal,
  fail,
  inRange,
  oneOf,
  orUnset,
  point,
  rect,
  size,
  toggle,
  typedPath,
  type Value,
  whole,
  word,
} from './values.js'

/** One row of the table. */
export interface Option<In, Out, Initial> {
  value: Value<In, Out>
  /** The default, as it would be typed, or undefined where there is none to type. */
  initial: Initial
  help: string
}

const option = <In, Out, Initial extends string | undefined>(
  value: Value<In, Out>,
  initial: Initial,
  help: string,
): Option<In, Out, Initial> => ({
  value,
  initial,
  help,
})

type Length = number | 'auto' | 'source'

const length: Value<Length | `${number}`, Length> = {
  expects: 'a whole number from 1 up, auto or source',
  hint: 'N|auto',
  read(value) {
    const text = word(value)
    return text === 'auto' || text === 'source' ? text : inRange(value, 1, Number.MAX_SAFE_INTEGER)
  },
}

const text = (expects: string, pattern: RegExp): Value<string, string> => ({
  expects,
  hint: 'NAME',
  read: (value) => (typeof value === 'string' && pattern.test(value) ? value : fail()),
})

const tagName = text('the name of a tag', /./)
const fileName = text('a file name with no folder in it', /^(?!\.+$)[^/\\\p{Cc}]+$/u)
const KEY_PLACES = ['edge', 'corner'] as const
const keyColor: Value<string, number | (typeof KEY_PLACES)[number]> = {
  expects: `${color.expects}, edge, corner`,
  hint: 'RRGGBB|edge|corner',
  read: (value) =>
    KEY_PLACES.find((place) => typeof value === 'string' && word(value) === place) ?? color.read(value),
}
/** True stands for the atlas of the image's name. */
const atlasFile: Value<string | true, string | true> = {
  expects: "the path of an atlas, or nothing for the one of the image's name",
  hint: '[FILE]',
  read: (value) =>
    value === true || value === '' || value === 'true'
      ? true
      : typeof value === 'string'
        ? typedPath(value)
        : fail(),
}
const words: Value<string | number, string> = {
  expects: 'some text',
  hint: 'TEXT',
  read: (value) =>
    ['string', 'number'].includes(typeof value) && value !== ''
      ? String(value).normalize().replaceAll('\r\n', '\n')
      : fail(),
}
const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i))
const fontCharacters: Value<string, string> = {
  expects: 'a character for each frame, or ascii',
  hint: 'CHARS|ascii',
  read: (value) => (typeof value !== 'string' ? fail() : value === 'ascii' ? ASCII : words.read(value)),
}
const colorDistance = decimal(0, MAX_DISTANCE)

/** The kinds of asset file. */
export const FORMATS = ['txt', 'bat'] as const
/** A kind of asset file. */
export type Format = (typeof FORMATS)[number]

/** Whether `as` asks for an asset file. */
export const isFormat = (as: string | undefined): as is Format => FORMATS.some((format) => format === as)

/** Every option, in the order in which they apply. */
export const OPTIONS = {
  level: option(
    text('the name of a level', /./),
    undefined,
    'Choose a level of an LDtk project, or a map of a Tiled world. With all, every one stands at its place.',
  ),
  layers: option(
    orUnset('none', layerNames),
    'none',
    'Draw only these layers or groups of an Aseprite file or a map, hidden ones too.',
  ),
  series: option(toggle, 'false', 'Take the numbered files beside it as frames.'),
  atlas: option(
    orUnset('none', atlasFile),
    'none',
    "Take frames, tags and durations from an atlas: JSON, Starling's XML or libGDX's .atlas.",
  ),
  sheet: option(orUnset('none', rect), 'none', 'Cut frames from only this part of the image.'),
  margin: option(
    orUnset('none', size('1 or 2x1', 0)),
    'none',
    'Skip this many pixels before the first frame of a sheet.',
  ),
  spacing: option(
    orUnset('none', size('1 or 2x1', 0)),
    'none',
    'Skip this many pixels between the frames of a sheet.',
  ),
  frame: option(orUnset('none', size('16x22')), 'none', 'Cut a sheet into frames of this size, row by row.'),
  frames: option(orUnset('all', frameNumbers), 'all', 'Keep only the frames with these numbers.'),
  tags: option(
    orUnset('none', animations),
    'none',
    'Name animations by the numbers of their frames. A + or a space joins frames and ranges.',
  ),
  tag: option(tagName, undefined, 'Keep only the animation with this name, in playing order.'),
  delay: option(
    orUnset('auto', whole(0)),
    'auto',
    "Show each frame for this many milliseconds. Auto takes the file's times, or else 100.",
  ),
  slice: option(text('the name of a slice', /./), undefined, 'Keep the rectangle of this Aseprite slice.'),
  pivot: option(
    orUnset('auto', point),
    'auto',
    'Mark the point to hold the sprite by, in source pixels. Auto takes it from a slice or the atlas.',
  ),
  crop: option(orUnset('none', rect), 'none', 'Keep this part of each frame, in source pixels.'),
  border: option(
    orUnset('auto', border),
    'auto',
    "Keep this edge at its size when a stage stretches the frame, in source pixels. Auto takes an Aseprite slice's centre.",
  ),
  key: option(
    orUnset('none', keyColor),
    'none',
    'Treat this colour as transparent. Edge hides the background that touches the border, and corner the colour of the top left pixel.',
  ),
  keyRange: option(
    colorDistance,
    '0',
    'Also hide colours this near to the key. Without it, key=edge allows for the noise of a JPEG by itself.',
  ),
  recolor: option(orUnset('none', swaps), 'none', 'Swap exact colours of the image for others.'),
  font: option(
    orUnset('none', fontCharacters),
    'none',
    'Make a font whose frames are these characters, or keep only these of a font file. Ascii means all from space to ~.',
  ),
  fontSize: option(
    decimal(2, 512),
    undefined,
    'Draw a TTF, OTF, WOFF or BDF font with this many pixels to the em. A pixel font has its own size by default.',
  ),
  text: option(words, undefined, 'Make one sprite of these words, in the font.'),
  trim: option(toggle, 'false', 'Cut away the border that is transparent in every frame.'),
  width: option(length, 'source', 'Resize to this many pixels across. Auto keeps the proportions.'),
  height: option(length, 'source', 'Resize to this many pixels down. Auto keeps the proportions.'),
  kernel: option(
    oneOf(['auto', 'nearest', 'smooth', 'sprite']),
    'auto',
    'Choose how to resize. Auto smooths photos, but not pixel art. Sprite shrinks any picture to a few colours and a short string.',
  ),
  area: option(orUnset('none', rect), 'none', 'Keep this part of the resized image.'),
  scale: option(size('2 or 2x1'), '1', 'Repeat each pixel. 2x1 gives square pixels in a tall font.'),
  flip: option(
    oneOf(['none', 'x', 'y', 'xy'], { yx: 'xy' }),
    'none',
    'Mirror left to right (x), top to bottom (y) or both.',
  ),
  alpha: option(whole(0, 255), '1', 'Draw only the pixels that are at least this opaque.'),
  matte: option(orUnset('none', color), 'none', 'Blend partly transparent pixels with this colour.'),
  filter: option(filters, 'none', 'Change the colours: greyscale, sepia, invert, or several in turn.'),
  colors: option(
    oneOf(['truecolor', '256', '16', '8', 'none'], { truecolour: 'truecolor' }),
    'truecolor',
    'Keep to the colours of such a terminal. None prints only characters.',
  ),
  snap: option(
    orUnset('off', colorDistance),
    'off',
    'Use one of the 16 basic colours wherever it is this near.',
  ),
  palette: option(palette, 'campbell', "Say what the terminal's 16 basic colours look like."),
  threshold: option(
    colorDistance,
    '0',
    'Let each colour change by up to this much, so that similar colours merge.',
  ),
  maxChars: option(
    orUnset('none', whole(1)),
    'none',
    'Raise the threshold until each frame fits in this many characters.',
  ),
  mode: option(
    oneOf(['bg', 'fg', 'half', 'sixel']),
    'bg',
    "Show each pixel as a cell's background, as its character, as half a cell, or as a real pixel.",
  ),
  chars: option(glyphs, undefined, 'Draw with these characters. The default is a space for bg and █ for fg.'),
  pick: option(pick, 'first', 'Choose which of the characters each cell gets.'),
  seed: option(whole(0), '0', 'Another number gives another pattern for pick=random.'),
  style: option(styles, 'none', 'Give the characters a style, such as bold,underline.'),
  cursor: option(
    oneOf(['save', 'relative']),
    'save',
    "With save, a string may overwrite the terminal's saved cursor position. With relative it never does.",
  ),
  dialect: option(
    oneOf(['auto', 'portable', 'conhost', 'basic', 'rows']),
    'auto',
    'Choose which escape sequences may be used. Auto is conhost for a .txt or .bat, and otherwise portable.',
  ),
  end: option(
    oneOf(['last', 'origin', 'any']),
    'last',
    'Choose where the cursor ends. Last is just after the last painted cell, and origin is where it began.',
  ),
  reset: option(toggle, 'true', 'Start from, and go back to, the default colours and style.'),
  block: option(toggle, 'false', 'Make room with newlines first, and end on a fresh line below.'),
  optimize: option(
    oneOf(['size', 'speed']),
    'size',
    'Aim for the fewest bytes or the least console time. Speed may paint with █, which some fonts show with a seam.',
  ),
  effort: option(oneOf(['normal', 'fast', 'max']), 'normal', 'Choose how long to search for a short string.'),
  as: option(
    oneOf(['string', 'stage', ...FORMATS]),
    'string',
    'Give the string itself, art for a stage, or a file for a Batch game.',
  ),
  name: option(fileName, undefined, "Name the file and its variable. The default is the image's name."),
  extras: option(
    extras,
    'auto',
    'Choose what a .bat sets besides frames. Auto is deltas,delays,erase for animations.',
  ),
  variables: option(
    oneOf(['all', 'lean']),
    'all',
    'With lean, a .bat sets each string only once, which keeps SET quick.',
  ),
}

/** An option's name, as the table spells it. */
export type OptionName = keyof typeof OPTIONS
/** In the table's order. */
export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[]

/** Other names for options. */
export const ALIASES = {
  w: 'width',
  h: 'height',
  colours: 'colors',
  optimise: 'optimize',
  recolour: 'recolor',
} as const

/** What a user may give for an option. `null` puts it back to its default. */
export type Given<Name extends OptionName> = null | Parameters<(typeof OPTIONS)[Name]['value']['read']>[0]
type ReadValue<Name extends OptionName> = ReturnType<(typeof OPTIONS)[Name]['value']['read']>

/** Options once they are checked. Several layers of them make up the settings. */
export type Checked = {
  [Name in OptionName]: ReadValue<Name> | Extract<(typeof OPTIONS)[Name]['initial'], undefined>
}
/** The options that one place gives: the defaults, a preset or a query. */
export type OptionLayer = Partial<Checked> & Pick<Settings, 'isFramesOnly'>

/** Options once they are complete, with `dialect=auto` decided. */
export interface Settings extends Checked {
  dialect: Exclude<Checked['dialect'], 'auto'>
  /** The options that the user has given, even if only as their defaults. */
  stated: OptionName[]
  /** `frame` comes from the file's name, which may mean something else by it. */
  isFrameGuessed?: boolean
  /** Its module leaves out `deltas` and `erase`, which a stage never reads. */
  isFramesOnly?: boolean
  /** It will be cut into screens, so no limit on a sprite's cells applies. */
  isBackground?: boolean
}
