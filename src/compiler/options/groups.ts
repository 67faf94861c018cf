import type { OptionName } from './table.js'

/** The options by purpose, for `--help` and the reference. */
export const GROUPS: Record<string, OptionName[]> = {
  'Most needed': ['as', 'width', 'height', 'mode', 'frame', 'colors', 'block'],
  'Frames and sheets': [
    'frames',
    'tags',
    'tag',
    'delay',
    'sheet',
    'margin',
    'spacing',
    'atlas',
    'series',
    'layers',
    'slice',
  ],
  'Levels and fonts': ['level', 'font', 'fontSize', 'text'],
  Shape: ['crop', 'trim', 'kernel', 'area', 'scale', 'flip', 'pivot', 'border'],
  Transparency: ['key', 'keyRange', 'alpha', 'matte'],
  Colour: ['recolor', 'filter', 'snap', 'palette'],
  Characters: ['chars', 'pick', 'seed', 'style'],
  'Shorter or quicker': ['threshold', 'maxChars', 'effort', 'optimize'],
  'The terminal': ['dialect', 'cursor', 'end', 'reset'],
  'Batch assets': ['name', 'extras', 'variables'],
}
