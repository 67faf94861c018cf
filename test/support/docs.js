import fs from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from './files.js'

export const read = (path) => fs.readFileSync(join(REPOSITORY, path), 'utf8')
export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1])

/** Blocks that start with their file's name in a comment, by that name. */
export const filesOf = (blocks) =>
  Object.fromEntries(
    blocks.filter((code) => code.startsWith('// ')).map((code) => [/\S+/.exec(code.slice(3))[0], code]),
  )
export const examplesOf = (page) => filesOf(blocksOf(page, 'js'))
