// What is released keeps working. The guard takes each release's tests, types, manual and examples from git, and tries them
// on today's package. guard/differences.js has what is known to differ.
//
// Each folder in released/ is named after a released commit. It has a program written against that commit, and in
// kept.json the art, the files that the commit built from it, and what the program printed. Where it printed a
// wrong result that has since been mended, `corrected` has the right one.
import fs from 'node:fs'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { place } from 'tsprite/runtime'
import { OPTIONS } from '../../modules/src/compiler/options/table.js'
import { variablesOf } from '../support/cmd.js'
import { outputOf, removeFolder, temporaryFolder, workspace } from '../support/files.js'
import { lookOf, Screen } from '../support/terminal.js'
import { DIFFERENCES } from './guard/differences.js'
import { commandsIn, runCommand, runProgram, variableNamesIn, writePrograms } from './guard/old-manual.js'
import { runOldTests } from './guard/old-tests.js'
import { narrowings, typeErrors } from './guard/old-types.js'
import { asReleased, HAS_HISTORY, RELEASES, upgraded } from './guard/releases.js'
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

describe.skipIf(!HAS_HISTORY)('the guard', () => {
  const CLI = 'dist/src/cli/main.js'
  const [olds, todays] = [{}, {}]
  let root
  beforeAll(async () => {
    root = temporaryFolder()
    for (const commit of RELEASES) {
      olds[commit] = await asReleased(commit, `${root}/${commit}`)
      todays[commit] = upgraded(commit, `${root}/${commit}-today`, tarball)
    }
  })
  afterAll(() => removeFolder(root))

  describe.each(RELEASES)('for %s', (commit) => {
    const laterOnes = () => RELEASES.slice(RELEASES.indexOf(commit) + 1).map((each) => olds[each])
    const known = (kind) => Object.values(DIFFERENCES[commit]?.[kind] ?? {}).flat()

    test('its tests pass', async () => {
      const { passed, failures } = await runOldTests(todays[commit], laterOnes(), known('tests'))
      expect(failures).toEqual({})
      expect(passed).toBeGreaterThan(5)
    })

    test('its types take no more than ours, and give no more', () =>
      expect(narrowings(olds[commit], todays[commit])).toEqual(known('types').sort()))

    test('its options have their defaults', async () => {
      const table = await import(pathToFileURL(olds[commit].path('dist/src/options/table.js')))
      const changed = Object.keys(table.OPTIONS).filter(
        (name) => OPTIONS[name]?.initial !== table.OPTIONS[name].initial,
      )
      expect(changed).toEqual(known('defaults'))
    })

    // A snippet that is only a part of a program fails with its own release too, and that is no difference.
    test('its snippets, commands and examples run and type-check as they did', async () => {
      const [old, today] = [olds[commit], todays[commit]]
      const [programs] = await Promise.all([old, today].map((each) => writePrograms(each, laterOnes())))
      let passed = 0
      for (const [run, given] of [
        ...programs.map((each) => [runProgram, each]),
        ...commandsIn(old).map((each) => [runCommand, each]),
      ]) {
        const { status, stderr } = await run(today, given)
        if (status === 0) passed++
        else expect((await run(old, given)).status, `${given}\n${stderr}`).not.toBe(0)
      }
      expect(passed).toBeGreaterThan(programs.length / 2)

      // The user's file of types is still the one that the release wrote.
      await old.run(process.execPath, [old.path(CLI), 'types'], { cwd: old.path('snippets') })
      const declarations = old.read('snippets/tsprite-env.d.ts') ?? ''
      if (old.read('src/cli/types-command.ts')) expect(declarations).toContain('Made by tsprite')
      const [before, after] = [old, today].map((each) => typeErrors(each, programs, declarations))
      expect([...after].filter(([place]) => !before.has(place))).toEqual([])
    })

    test('its folders have all their files and variables', async () => {
      const built = async (folder) => {
        const example = olds[commit].path('examples/batch/art')
        fs.cpSync(
          olds['2639841'].path('examples/platformer/art/wizard.aseprite'),
          folder.path('art/hero.aseprite'),
        )
        if (fs.existsSync(example)) fs.cpSync(example, folder.path('art'), { recursive: true })
        await outputOf(
          folder.node(CLI, 'build', 'art', '--out', 'out', '--as', 'txt,bat', '--effort', 'fast'),
        )
        return [
          ...folder.list('out').filter((name) => !name.startsWith('_scenes/')),
          ...variableNamesIn(folder, 'out'),
        ]
      }
      const [before, after] = await Promise.all([olds[commit], todays[commit]].map(built))
      expect(before).toContain('hero.frames')
      expect(before.filter((name) => !after.includes(name))).toEqual(known('variables'))
    })
  })
})
