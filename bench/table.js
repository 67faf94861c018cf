/** Prints a heading and rows of objects as a Markdown table, which also reads well in a terminal. */
export function printTable(title, rows) {
  const columns = Object.keys(rows[0])
  const cells = [columns, ...rows.map((row) => columns.map((column) => String(row[column] ?? '')))]
  const widths = columns.map((_, i) => Math.max(...cells.map((row) => row[i].length)))
  const line = (row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`
  console.log(
    [
      `\n${title}\n`,
      line(cells[0]),
      line(widths.map((width) => '-'.repeat(width))),
      ...cells.slice(1).map(line),
    ].join('\n'),
  )
}
