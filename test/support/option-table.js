import { GROUPS } from '../../dist/src/options/groups.js'
import { OPTIONS } from '../../dist/src/options/table.js'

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
