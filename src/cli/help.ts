import { GROUPS, OPTION_NAMES, rowOf } from '../compiler/options/table.js'
import { kebab } from './args.js'

const COLUMNS = 100
const INDENT = 32

function entry(flag: string, text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${COLUMNS - INDENT - 1}}(?= |$)`, 'g')) ?? []
  const head = `  ${flag}`
  const gap = `\n${' '.repeat(INDENT)}`
  return (head.length < INDENT - 1 ? head.padEnd(INDENT) : head + gap) + lines.join(gap)
}

function optionEntries(group: string): string {
  const entries = OPTION_NAMES.filter((name) => rowOf(name).group === group).map((name) => {
    const { value, initial, help } = rowOf(name)
    if (value.hint === '')
      return entry(`--${name}, --no-${name}`, `${help} (${initial === 'true' ? 'on' : 'off'})`)
    return entry(`--${kebab(name)} ${value.hint}`, initial === undefined ? help : `${help} (${initial})`)
  })
  return `${group}\n${entries.join('\n')}`
}

const [FIRST_GROUP, ...OTHER_GROUPS] = GROUPS

/** What `--help` prints. */
export const helpText =
  (): string => `Turns an image, a map or a font into short escape strings that draw it at the cursor.

Usage
${entry('tsprite <image> [options]', 'Show one image, or write it to a file.')}
${entry('tsprite build <folder> --out <folder> [options]', 'Make .bat and .txt files for a Batch game, or JavaScript modules.')}
${entry('tsprite watch [file or folder] [options]', 'Show each image, map or font as you save it. It writes nothing.')}
${entry('tsprite dev <game.js> [arguments]', 'Run a game. Art that you save changes in it, and code that you save restarts it.')}
${entry('tsprite types [folder] [--out FILE]', 'Write TypeScript types for the tsprite imports in your sources.')}

Examples
  tsprite hero.png --width 17 --height 24
  tsprite photo.jpg --width 80 --height auto --mode half
  tsprite run.png --frame 16x22 --max-chars 8000 --out run.bat
  tsprite build sprites --out game/sprites --watch
  tsprite watch sprites --mode half

Sizes count pixels of the image. A cell is the place of one character. Defaults are in brackets.

${optionEntries(FIRST_GROUP)}

One image (- reads standard input)
${entry('--out FILE', 'Write to a file, with a line for each frame. A name that ends in .txt or .bat gives that kind of file for Batch, and one that ends in .js gives a module.')}
${entry('--append', 'Add to the file instead of replacing it.')}
${entry('--stats', 'Report cells, colours, characters, bytes and threshold on standard error.')}

A folder (a tsprite.json in it can hold options too, and name levels and variants)
${entry('--out FOLDER', 'Write the files into this folder.')}
${entry('--as LIST', 'Write these kinds of file: txt, bat or js. (txt,bat)')}
${entry('--exclude GLOB', 'Leave these images out. It may be given again.')}
${entry('--macros', 'Also write _macros.bat, which stores strings in the console.')}
${entry('--watch', 'Build again whenever an image changes.')}
${entry('--preview', 'Watch, and draw each sprite as it is saved.')}

${OTHER_GROUPS.map(optionEntries).join('\n\n')}

${entry('--help, --version', 'Show this text, or the version.')}

The C tool's flags work too: -f FILE, --ax N, --ay N, -a X -a Y -a W -a H, --cs, --dc, --ct N,
--ea, --et --eh N.
`
