import fs from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from './files.js'

export const read = (path) => fs.readFileSync(join(REPOSITORY, path), 'utf8')
export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1])
