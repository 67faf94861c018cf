// Every option, whole in one row. Queries, configs, the command line, `--help`, the `Options` type and the reference
// in docs/ all come from this table.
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
import { atlasFile, fileName, fontCharacters, nameOf, words } from './texts.js'
import {
  border,
  color,
  decimal,
  keyColor,
  length,
  oneOf,
  orUnset,
  point,
  rect,
  size,
  toggle,
  type Value,
  whole,
} from './values.js'

/** The headings of `--help` and the reference, in their order. */
export const GROUPS = [
  'Most needed',
  'Frames and sheets',
  'Levels and fonts',
  'Shape',
  'Transparency',
  'Colour',
  'Characters',
  'Shorter or quicker',
  'The terminal',
  'Batch assets',
] as const

/** What a source can be compiled to: escape strings, art for a stage, or a level. */
export type OptionTarget = 'string' | 'art' | 'level'

/** One row of the table. */
export interface Option {
  group: (typeof GROUPS)[number]
  appliesTo: readonly OptionTarget[]
  /** How it is read and written. */
  value: Value<never, unknown>
  /** The default, as it would be typed, unless there is none to type. */
  initial?: string
  /** For a value that is not plain from its type. */
  example?: unknown
  help: string
}

const STRINGS = ['string'] as const
const PICTURES = ['string', 'art'] as const
const ALL = ['string', 'art', 'level'] as const

/** The kinds of asset file. */
export const FORMATS = ['txt', 'bat'] as const
/** A kind of asset file. */
export type Format = (typeof FORMATS)[number]

/** Whether `as` asks for an asset file. */
export const isFormat = (as: string | undefined): as is Format => FORMATS.some((format) => format === as)

/** Every option, in the order in which they apply. */
export const OPTIONS = {
  level: {
    group: 'Levels and fonts',
    appliesTo: ALL,
    value: nameOf('a level'),
    example: 'Cave',
    help: 'Choose a level of an LDtk project, or a map of a Tiled world. With all, every one stands at its place.',
  },
  layers: {
    group: 'Frames and sheets',
    appliesTo: ALL,
    value: orUnset('none', layerNames),
    initial: 'none',
    example: ['body', 'hat'],
    help: 'Draw only these layers or groups of an Aseprite file or a map, hidden ones too.',
  },
  series: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: toggle,
    initial: 'false',
    help: 'Take the numbered files beside it as frames.',
  },
  atlas: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('none', atlasFile),
    initial: 'none',
    example: 'hero.json',
    help: "Take frames, tags and durations from an atlas: JSON, Starling's XML or libGDX's .atlas.",
  },
  sheet: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('none', rect),
    initial: 'none',
    example: '0,32,64,16',
    help: 'Cut frames from only this part of the image.',
  },
  margin: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('none', size('1 or 2x1', 0)),
    initial: 'none',
    example: 1,
    help: 'Skip this many pixels before the first frame of a sheet.',
  },
  spacing: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('none', size('1 or 2x1', 0)),
    initial: 'none',
    help: 'Skip this many pixels between the frames of a sheet.',
  },
  frame: {
    group: 'Most needed',
    appliesTo: PICTURES,
    value: orUnset('none', size('16x22')),
    initial: 'none',
    example: '16x22',
    help: 'Cut a sheet into frames of this size, row by row.',
  },
  frames: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('all', frameNumbers),
    initial: 'all',
    example: '0-3',
    help: 'Keep only the frames with these numbers.',
  },
  tags: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('none', animations),
    initial: 'none',
    example: { idle: '0-3', down: [0, 4, 8] },
    help: 'Name animations by the numbers of their frames. A + or a space joins frames and ranges.',
  },
  tag: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: nameOf('a tag'),
    example: 'run',
    help: 'Keep only the animation with this name, in playing order.',
  },
  delay: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: orUnset('auto', whole(0)),
    initial: 'auto',
    help: "Show each frame for this many milliseconds. Auto takes the file's times, or else 100.",
  },
  slice: {
    group: 'Frames and sheets',
    appliesTo: PICTURES,
    value: nameOf('a slice'),
    help: 'Keep the rectangle of this Aseprite slice.',
  },
  pivot: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: orUnset('auto', point),
    initial: 'auto',
    example: '8,22',
    help: 'Mark the point to hold the sprite by, in source pixels. Auto takes it from a slice or the atlas.',
  },
  crop: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: orUnset('none', rect),
    initial: 'none',
    example: '0,0,16,16',
    help: 'Keep this part of each frame, in source pixels.',
  },
  border: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: orUnset('auto', border),
    initial: 'auto',
    example: 4,
    help: "Keep this edge at its size when a stage stretches the frame, in source pixels. Auto takes an Aseprite slice's centre.",
  },
  key: {
    group: 'Transparency',
    appliesTo: PICTURES,
    value: orUnset('none', keyColor),
    initial: 'none',
    example: 'ff00ff',
    help: 'Treat this colour as transparent. Edge hides the background that touches the border, and corner the colour of the top left pixel.',
  },
  keyRange: {
    group: 'Transparency',
    appliesTo: PICTURES,
    value: decimal(0, MAX_DISTANCE),
    initial: '0',
    help: 'Also hide colours this near to the key. Without it, key=edge allows for the noise of a JPEG by itself.',
  },
  recolor: {
    group: 'Colour',
    appliesTo: ALL,
    value: orUnset('none', swaps),
    initial: 'none',
    example: { ff0000: '0000ff' },
    help: 'Swap exact colours of the image for others.',
  },
  font: {
    group: 'Levels and fonts',
    appliesTo: PICTURES,
    value: orUnset('none', fontCharacters),
    initial: 'none',
    example: '0123456789',
    help: 'Make a font whose frames are these characters, or keep only these of a font file. Ascii means all from space to ~.',
  },
  fontSize: {
    group: 'Levels and fonts',
    appliesTo: PICTURES,
    value: decimal(2, 512),
    example: 16,
    help: 'Draw a TTF, OTF, WOFF or BDF font with this many pixels to the em. A pixel font has its own size by default.',
  },
  text: {
    group: 'Levels and fonts',
    appliesTo: PICTURES,
    value: words,
    example: 'GAME OVER',
    help: 'Make one sprite of these words, in the font.',
  },
  trim: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: toggle,
    initial: 'false',
    help: 'Cut away the border that is transparent in every frame.',
  },
  width: {
    group: 'Most needed',
    appliesTo: PICTURES,
    value: length,
    initial: 'source',
    example: 17,
    help: 'Resize to this many pixels across. Auto keeps the proportions.',
  },
  height: {
    group: 'Most needed',
    appliesTo: PICTURES,
    value: length,
    initial: 'source',
    help: 'Resize to this many pixels down. Auto keeps the proportions.',
  },
  kernel: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: oneOf(['auto', 'nearest', 'smooth', 'sprite']),
    initial: 'auto',
    help: 'Choose how to resize. Auto smooths photos, but not pixel art. Sprite shrinks any picture to a few colours and a short string.',
  },
  area: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: orUnset('none', rect),
    initial: 'none',
    example: '0,0,8,8',
    help: 'Keep this part of the resized image.',
  },
  scale: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: size('2 or 2x1'),
    initial: '1',
    example: '2x1',
    help: 'Repeat each pixel. 2x1 gives square pixels in a tall font.',
  },
  flip: {
    group: 'Shape',
    appliesTo: PICTURES,
    value: oneOf(['none', 'x', 'y', 'xy'], { yx: 'xy' }),
    initial: 'none',
    help: 'Mirror left to right (x), top to bottom (y) or both.',
  },
  alpha: {
    group: 'Transparency',
    appliesTo: PICTURES,
    value: whole(0, 255),
    initial: '1',
    help: 'Draw only the pixels that are at least this opaque.',
  },
  matte: {
    group: 'Transparency',
    appliesTo: PICTURES,
    value: orUnset('none', color),
    initial: 'none',
    example: '000000',
    help: 'Blend partly transparent pixels with this colour.',
  },
  filter: {
    group: 'Colour',
    appliesTo: ALL,
    value: filters,
    initial: 'none',
    example: ['greyscale', 'invert'],
    help: 'Change the colours: greyscale, sepia, invert, or several in turn.',
  },
  colors: {
    group: 'Most needed',
    appliesTo: STRINGS,
    value: oneOf(['truecolor', '256', '16', '8', 'none'], { truecolour: 'truecolor' }),
    initial: 'truecolor',
    help: 'Keep to the colours of such a terminal. None prints only characters.',
  },
  snap: {
    group: 'Colour',
    appliesTo: STRINGS,
    value: orUnset('off', decimal(0, MAX_DISTANCE)),
    initial: 'off',
    help: 'Use one of the 16 basic colours wherever it is this near.',
  },
  palette: {
    group: 'Colour',
    appliesTo: STRINGS,
    value: palette,
    initial: 'campbell',
    help: "Say what the terminal's 16 basic colours look like.",
  },
  threshold: {
    group: 'Shorter or quicker',
    appliesTo: STRINGS,
    value: decimal(0, MAX_DISTANCE),
    initial: '0',
    example: 20,
    help: 'Let each colour change by up to this much, so that similar colours merge.',
  },
  maxChars: {
    group: 'Shorter or quicker',
    appliesTo: STRINGS,
    value: orUnset('none', whole(1)),
    initial: 'none',
    example: 8000,
    help: 'Raise the threshold until each frame fits in this many characters.',
  },
  mode: {
    group: 'Most needed',
    appliesTo: STRINGS,
    value: oneOf(['bg', 'fg', 'half', 'sixel']),
    initial: 'bg',
    help: "Show each pixel as a cell's background, as its character, as half a cell, or as a real pixel.",
  },
  chars: {
    group: 'Characters',
    appliesTo: STRINGS,
    value: glyphs,
    example: ' ░▒▓█',
    help: 'Draw with these characters. The default is a space for bg and █ for fg.',
  },
  pick: {
    group: 'Characters',
    appliesTo: STRINGS,
    value: pick,
    initial: 'first',
    help: 'Choose which of the characters each cell gets.',
  },
  seed: {
    group: 'Characters',
    appliesTo: STRINGS,
    value: whole(0),
    initial: '0',
    help: 'Another number gives another pattern for pick=random.',
  },
  style: {
    group: 'Characters',
    appliesTo: STRINGS,
    value: styles,
    initial: 'none',
    example: ['bold', 'underline'],
    help: 'Give the characters a style, such as bold,underline.',
  },
  cursor: {
    group: 'The terminal',
    appliesTo: STRINGS,
    value: oneOf(['save', 'relative']),
    initial: 'save',
    help: "With save, a string may overwrite the terminal's saved cursor position. With relative it never does.",
  },
  dialect: {
    group: 'The terminal',
    appliesTo: STRINGS,
    value: oneOf(['auto', 'portable', 'conhost', 'basic', 'rows']),
    initial: 'auto',
    help: 'Choose which escape sequences may be used. Auto is conhost for a .txt or .bat, and otherwise portable.',
  },
  end: {
    group: 'The terminal',
    appliesTo: STRINGS,
    value: oneOf(['last', 'origin', 'any']),
    initial: 'last',
    help: 'Choose where the cursor ends. Last is just after the last painted cell, and origin is where it began.',
  },
  reset: {
    group: 'The terminal',
    appliesTo: STRINGS,
    value: toggle,
    initial: 'true',
    help: 'Start from, and go back to, the default colours and style.',
  },
  block: {
    group: 'Most needed',
    appliesTo: STRINGS,
    value: toggle,
    initial: 'false',
    help: 'Make room with newlines first, and end on a fresh line below.',
  },
  optimize: {
    group: 'Shorter or quicker',
    appliesTo: STRINGS,
    value: oneOf(['size', 'speed']),
    initial: 'size',
    help: 'Aim for the fewest bytes or the least console time. Speed may paint with █, which some fonts show with a seam.',
  },
  effort: {
    group: 'Shorter or quicker',
    appliesTo: STRINGS,
    value: oneOf(['normal', 'fast', 'max']),
    initial: 'normal',
    help: 'Choose how long to search for a short string.',
  },
  as: {
    group: 'Most needed',
    appliesTo: ALL,
    value: oneOf(['string', 'stage', ...FORMATS, 'js']),
    initial: 'string',
    help: 'Give the string itself, art for a stage, a file for a Batch game, or a JavaScript module.',
  },
  name: {
    group: 'Batch assets',
    appliesTo: PICTURES,
    value: fileName,
    help: "Name the file and its variable. The default is the image's name.",
  },
  extras: {
    group: 'Batch assets',
    appliesTo: STRINGS,
    value: extras,
    initial: 'auto',
    example: ['erase', 'shape'],
    help: 'Choose what a .bat sets besides frames. Auto is deltas,delays,erase for animations.',
  },
  variables: {
    group: 'Batch assets',
    appliesTo: STRINGS,
    value: oneOf(['all', 'lean']),
    initial: 'all',
    help: 'With lean, a .bat sets each string only once, which keeps SET quick.',
  },
} satisfies Record<string, Option>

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

/** The row of an option, with the fields that only some have. */
export const rowOf = (name: OptionName): Option => OPTIONS[name]
