// What is made from the option table: the declarations of `Options`, and the reference.
import { ALIASES, GROUPS, OPTIONS } from '../modules/src/compiler/options/table.js'

/** The table as docs/options.md has it. */
export function optionTable() {
  const row = ([name, { value, initial, help }]) =>
    `| \`${name}\` | ${value.expects} | ${initial === undefined ? '' : `\`${initial}\``} | ${help} |`
  const rows = GROUPS.flatMap((title) => [
    `| **${title}** | | | |`,
    ...Object.entries(OPTIONS)
      .filter(([, { group }]) => group === title)
      .map(row),
  ])
  return ['| Option | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n')
}

/** The text of options/public.d.ts. */
export function optionsType() {
  const field = (name, ...lines) => {
    const comment = lines.filter(Boolean).map((line) => `   * ${line}\n`)
    return `  /**\n${comment.join('')}   */\n  ${name}?: Given<'${ALIASES[name] ?? name}'>\n`
  }
  const fields = Object.entries(OPTIONS).map(([name, { value, initial, example, help }]) =>
    field(
      name,
      help,
      `It takes ${value.expects}.`,
      `@default ${initial ?? 'unset'}`,
      example !== undefined && `@example { ${name}: ${JSON.stringify(example)} }`,
    ),
  )
  const aliases = Object.entries(ALIASES).map(([alias, name]) =>
    field(alias, `Another name for \`${name}\`. ${OPTIONS[name].help}`, `@default ${OPTIONS[name].initial}`),
  )
  return `import type { Given } from './table.js'

/** Options as users give them. \`null\` puts one back to its default. */
export type Options = {
${[...fields, ...aliases].join('')}}
`
}
