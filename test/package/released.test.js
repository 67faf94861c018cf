// Each folder in released/ is named after a released commit. It has a program written against that commit, and in
// kept.json the art, the files that the commit built from it, and what the program printed. Where it printed a
// wrong result that has since been mended, `corrected` has the right one.
import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { place } from 'tsprite/runtime'
import { variablesOf } from '../support/cmd.js'
import { outputOf, workspace } from '../support/files.js'
import { lookOf, Screen } from '../support/terminal.js'
import { install, tarball } from './packed.js'

const RELEASED = new URL('released/', import.meta.url)

/** Another string that draws the same is no change. */
async function drawn(text) {
  if (!text.includes('\x1b')) return text
  const screen = new Screen(20, 8)
  await screen.write(text)
  return screen
    .cells()
    .map((row) => row.map((cell) => (' ▀▄█'.includes(cell.glyph) ? lookOf(cell, 'half') : cell)))
}
const allDrawn = (texts) => Promise.all(texts.map(drawn))

describe.each(fs.readdirSync(RELEASED))('what was made with %s', (commit) => {
  const { sources, built, printed, corrected } = JSON.parse(
    fs.readFileSync(new URL(`${commit}/kept.json`, RELEASED)),
  )

  test('runs and builds as it did', async () => {
    const folder = await workspace({
      ...Object.fromEntries(
        Object.entries(sources).map(([name, bytes]) => [name, Buffer.from(bytes, 'base64')]),
      ),
      ...built,
      'package.json': '{ "type": "module" }',
      'program.js': fs.readFileSync(new URL(`${commit}/program.js`, RELEASED)),
    })
    await install(folder, tarball, 'vite@8', 'rollup@4', 'esbuild')

    await outputOf(folder.npx('tsprite', 'build', 'art', '--out', 'out'))
    // Only _scene.bat reads what is in _scenes.
    const usable = Object.keys(built).filter((name) => !name.includes('/_scenes/'))
    expect(usable.filter((name) => folder.read(name) === undefined)).toEqual([])
    const [before, after] = [built['out/_load.bat'], folder.read('out/_load.bat')].map((text) =>
      variablesOf(text, true),
    )
    const names = Object.keys(before)
    expect(await allDrawn(names.map((name) => after[name] ?? `${name} is gone`))).toEqual(
      await allDrawn(Object.values(before)),
    )

    const { drawings, facts } = JSON.parse(await outputOf(folder.node('program.js')))
    // An object may gain fields.
    expect(facts).toMatchObject(printed.facts)
    expect(await allDrawn(drawings)).toEqual(
      await allDrawn(Object.assign([...printed.drawings], corrected?.drawings)),
    )
  })

  test('has strings that the runtime reads', async () => {
    const text = built['out/hero.txt'].trimEnd()
    const rows = await drawn(text)
    expect((await drawn(place(text, 0, -1))).slice(0, 2)).toEqual(rows.slice(1, 3))
  })
})
