import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { grouped, LIMITS } from '../dist/src/limits.js'
import { batch, useWine, WINE } from './support/cmd.js'
import { CLI, outputOf, REPOSITORY, workspace } from './support/files.js'
import { decodeWithSharp, sheetOf } from './support/images.js'
import { optionTable } from './support/option-table.js'
import { assertDraws } from './support/oracle.js'
import { linkedProject, VITE } from './support/playground.js'
import { BLUE, RED, stringOf } from './support/sprites.js'
import { Screen } from './support/terminal.js'

const read = (path) => fs.readFileSync(join(REPOSITORY, path), 'utf8')
const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match) => match[1])
const PAGES = fs
  .readdirSync(join(REPOSITORY, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)

test('the option reference is the option table', () => {
  expect(/^\| Option \|[^]*?(?=\n\n)/m.exec(read('docs/options.md'))[0]).toBe(optionTable())
})

test('the stated limits are the real ones', () => {
  const { fileBytes, ...counts } = LIMITS
  for (const limit of [`${fileBytes / 2 ** 20} MiB`, ...Object.values(counts).map(grouped)])
    expect(read('docs/formats.md')).toContain(`| ${limit} |`)
})

test('the README lists every page, and every link and npm script is there', () => {
  expect(PAGES.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
  const { scripts } = JSON.parse(read('package.json'))
  for (const page of ['README.md', ...PAGES]) {
    const targets = [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map((match) =>
      join(REPOSITORY, dirname(page), match[1]),
    )
    expect(targets.filter((target) => !fs.existsSync(target))).toEqual([])
    expect(
      [...read(page).matchAll(/npm run ([\w:]+)/g)]
        .map((match) => match[1])
        .filter((name) => !(name in scripts)),
    ).toEqual([])
  }
})

test("the README's examples run", async () => {
  const [hero, run] = ['hero.png', 'walk.12x14.png'].map((name) =>
    fs.readFileSync(join(REPOSITORY, 'playground/art', name)),
  )
  const files = Object.fromEntries(
    blocksOf('README.md', 'js').map((code) => [/^\/\/ (\S+)/.exec(code)[1], code]),
  )
  expect(Object.keys(files)).toEqual(['vite.config.js', 'main.js', 'game.js', 'script.js'])
  const folder = await linkedProject((await workspace()).root).write({
    ...files,
    'hero.png': hero,
    'sprites/hero.png': hero,
    'run.png': run,
  })
  const built = async (entry) => {
    await outputOf(folder.node(VITE, 'build', '--ssr', entry))
    return outputOf(folder.node(`dist/${entry}`))
  }

  await assertDraws(await built('main.js'), await decodeWithSharp(hero))
  const screen = new Screen(20, 10)
  await screen.write(await built('game.js'))
  expect(screen.cell(1, 8).bg).not.toBe('default')
  expect(await outputOf(folder.node('script.js'))).toBe(
    `${await stringOf(hero, { mode: 'half', block: true })}\n`,
  )

  const commands = [...read('README.md').matchAll(/^npx tsprite ([^#\n]*)/gm)].map((match) =>
    match[1].trim().split(' '),
  )
  const outputs = await Promise.all(commands.map((args) => outputOf(folder.node(CLI, ...args))))
  expect(outputs).toEqual([`${await stringOf(hero)}\n`, expect.stringContaining('1 sprite')])
  expect(folder.list('game/sprites')).toContain('hero.bat')
})

describe.skipIf(!WINE)('the Batch page under Wine', () => {
  const wine = useWine()
  test('its first example draws', async () => {
    const folder = await workspace({
      'art/hero.png': RED,
      'art/run.4x2.png': sheetOf([RED, BLUE]),
      'game.bat': batch(...blocksOf('docs/batch.md', 'bat')[0].split('\n')),
    })
    await outputOf(folder.tsprite('build', 'art', '--out', 'sprites'))
    const screen = new Screen(30, 8)
    await screen.write((await wine(folder.root, 'game.bat')).text)
    const row = (left, y) => [0, 1, 2, 3].map((x) => screen.cell(left + x, y).bg)
    expect(row(1, 2)).toEqual([0xff0000, 0xff0000, 0xff0000, 0xffffff])
    expect(row(19, 3)).toEqual([0, 0x0000ff, 0x0000ff, 0x0000ff])
  })
})
