// Only test/consoles can run the scripts that a folder gets for itself, so here they are held to copies of what ran
// there. After a change, run those tests, and then `npx vitest run -u test/compiler/output/scripts`.
import { expect, test } from 'vitest'
import { built } from '../../support/batch.js'
import { art } from '../../support/images.js'

/** A script as text that can be read in a diff. What the planner has drawn is left out. */
const legible = (script) =>
  script
    .replace(
      /(?<=(?:hero|hero\[0\]|scene\._1)=)\x1b(?!\[%).*(?="\r)|(?<=!z)[\da-f]+|(?<=macros\.)[\da-f]{8}/g,
      '…',
    )
    .replaceAll('\x1b', '␛')
    .replaceAll('\r\n', '\n')

test('the scripts are those that ran in cmd', async () => {
  const config = {
    as: 'bat',
    macros: true,
    levels: 'sky.png',
    window: '80x25',
    overrides: { 'sky.png': { mode: 'half' } },
  }
  const folder = await built({
    'hero.png': art('rgb'),
    'sky.png': art('rg', 'bb'),
    'tsprite.json': JSON.stringify(config),
  })
  const names = folder.list().filter((name) => /^(_|\.gitattributes)/.test(name))
  const all = names.map((name) => `==== ${name}\n${legible(folder.read(name))}`)
  await expect(all.join('\n')).toMatchFileSnapshot('scripts.txt')
})
