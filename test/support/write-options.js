// `npm run options`: brings the options' type and reference in line with src/compiler/options/table.ts.
import fs from 'node:fs'
import { optionsType, optionTable } from './option-table.js'

const reference = fs.readFileSync('docs/options.md', 'utf8')
fs.writeFileSync('docs/options.md', reference.replace(/^\| Option \|[^]*?(?=\n\n)/m, optionTable))
fs.writeFileSync('src/compiler/options/public.ts', optionsType())
