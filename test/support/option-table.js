import { GROUPS } from '../../modules/src/compiler/options/groups.js'
import { ALIASES, OPTIONS } from '../../modules/src/compiler/options/table.js'

/** The option table as docs/options.md has it. */
export function optionTable() {
  const row = (name) => {
    const { value, initial, help } = OPTIONS[name]
    return `| \`${name}\` | ${value.expects} | ${initial === undefined ? '' : `\`${initial}\``} | ${help} |`
  }
  const rows = Object.entries(GROUPS).flatMap(([title, names]) => [
    `| **${title}** | | | |`,
    ...names.map(row),
  ])
  return ['| Option | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n')
}

/** For the options whose values are not plain from their type. */
export const EXAMPLES = {
  level: 'Cave',
  layers: ['body', 'hat'],
  font: '0123456789',
  fontSize: 16,
  text: 'GAME OVER',
  atlas: 'hero.json',
  sheet: '0,32,64,16',
  margin: 1,
  frame: '16x22',
  frames: '0-3',
  tags: { idle: '0-3', down: [0, 4, 8] },
  tag: 'run',
  pivot: '8,22',
  crop: '0,0,16,16',
  border: 4,
  key: 'ff00ff',
  recolor: { ff0000: '0000ff' },
  width: 17,
  area: '0,0,8,8',
  scale: '2x1',
  matte: '000000',
  filter: ['greyscale', 'invert'],
  threshold: 20,
  maxChars: 7900,
  chars: ' ░▒▓█',
  style: ['bold', 'underline'],
  extras: ['erase', 'shape'],
}

/** The text of src/compiler/options/public.ts. */
export function optionsType() {
  const field = (name, ...lines) => {
    const comment = lines.filter(Boolean).map((line) => `   * ${line}\n`)
    return `  /**\n${comment.join('')}   */\n  ${name}?: Given<'${ALIASES[name] ?? name}'>\n`
  }
  const fields = Object.entries(OPTIONS).map(([name, { value, initial, help }]) =>
    field(
      name,
      help,
      `It takes ${value.expects}.`,
      `@default ${initial ?? 'unset'}`,
      name in EXAMPLES && `@example { ${name}: ${JSON.stringify(EXAMPLES[name])} }`,
    ),
  )
  const aliases = Object.entries(ALIASES).map(([alias, name]) =>
    field(alias, `Another name for \`${name}\`. ${OPTIONS[name].help}`, `@default ${OPTIONS[name].initial}`),
  )
  return `// Made from table.ts by "npm run options", so that an editor can show what each option does. Change it there.
import type { Given } from './table.js'

/** Options as users give them. \`null\` puts one back to its default. */
export type Options = {
${[...fields, ...aliases].join('')}}
`
}
