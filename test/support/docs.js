import fs from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from './files.js'

export const read = (path) => fs.readFileSync(join(REPOSITORY, path), 'utf8')
export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1])

/** A page's scripts that start with their file's name in a comment. */
export const examplesOf = (page) =>
  Object.fromEntries(blocksOf(page, 'js').map((code) => [/^\/\/ (\S+)/.exec(code)[1], code]))
