import { OPTIONS } from '../../dist/src/options/table.js'

/** The option table as docs/options.md has it. */
export function optionTable() {
  const rows = Object.entries(OPTIONS).map(
    ([name, { value, initial, help }]) =>
      `| \`${name}\` | ${value.expects} | ${initial === undefined ? '' : `\`${initial}\``} | ${help} |`,
  )
  return ['| Option | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n')
}
