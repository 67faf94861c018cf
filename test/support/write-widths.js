// `npm run widths` writes src/shared/wide.ts anew, after get-east-asian-width has learnt a new version of Unicode.
import fs from 'node:fs'
import { eastAsianWidth } from 'get-east-asian-width'
import { format, resolveConfig } from 'prettier'

const stretches = [0]
for (let code = 0; code <= 0x10ffff; code++) {
  const isInWide = stretches.length % 2 === 0
  if ((eastAsianWidth(code) === 2) !== isInWide) stretches.push(0)
  stretches[stretches.length - 1]++
}

const path = 'src/shared/wide.ts'
const source = `// Made by \`npm run widths\` from the package get-east-asian-width, whose own tables are too large to ship in a game.

/** All of Unicode from U+0000 on, as the lengths of stretches that are narrow and wide in turn. */
export const STRETCHES = [${stretches}]
`
fs.writeFileSync(path, await format(source, { ...(await resolveConfig(path)), filepath: path }))
