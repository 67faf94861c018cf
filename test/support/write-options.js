// `npm run options`: brings the reference in line with src/compiler/options/table.ts.
import fs from 'node:fs'
import { optionTable } from '../../build/options.js'

const reference = fs.readFileSync('docs/options.md', 'utf8')
fs.writeFileSync('docs/options.md', reference.replace(/^\| Option \|[^]*?(?=\n\n)/m, optionTable))
