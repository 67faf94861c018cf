import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { grouped, LIMITS } from '../modules/src/limits.js'
import { KINDS } from '../modules/src/maps/allowance.js'
import { readOptions } from '../modules/src/options/resolve.js'
import { examplesOf, read } from './support/docs.js'
import { outputOf, REPOSITORY, workspace } from './support/files.js'
import { EXAMPLES, optionsType, optionTable } from './support/option-table.js'
import { linkedProject, VITE } from './support/playground.js'
import { RED } from './support/sprites.js'

const PAGES = fs
  .readdirSync(join(REPOSITORY, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)

test('the option reference is the option table', () => {
  expect(/^\| Option \|[^]*?(?=\n\n)/m.exec(read('docs/options.md'))[0]).toBe(optionTable())
})

test("the options' doc comments are the option table, and their examples are valid", () => {
  expect(read('src/options/public.ts')).toBe(optionsType())
  expect(Object.keys(readOptions(EXAMPLES))).toEqual(Object.keys(EXAMPLES))
})

test('the stated limits are the real ones', () => {
  const { fileBytes, ...counts } = LIMITS
  const ofMaps = Object.values(KINDS).map(({ most }) => most)
  for (const limit of [`${fileBytes / 2 ** 20} MiB`, ...[...Object.values(counts), ...ofMaps].map(grouped)])
    expect(read('docs/formats.md')).toContain(`| ${limit} |`)
})

const anchorsOf = (page) =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )

const brokenLinksOf = (page) =>
  read(page)
    .match(/(?<=\]\()[^)]+/g)
    ?.filter((link) => {
      if (link.startsWith('http')) return false
      const [path, anchor] = link.split('#')
      const target = path ? join(dirname(page), path) : page
      return !fs.existsSync(join(REPOSITORY, target)) || (anchor && !anchorsOf(target).includes(anchor))
    }) ?? []

test('the README lists every page, and every link and npm script is there', () => {
  expect(PAGES.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
  const { scripts } = JSON.parse(read('package.json'))
  for (const page of ['README.md', ...PAGES]) {
    expect(brokenLinksOf(page)).toEqual([])
    expect(
      [...read(page).matchAll(/npm run ([\w:]+)/g)]
        .map((match) => match[1])
        .filter((name) => !(name in scripts)),
    ).toEqual([])
  }
})

const artFile = (name) => fs.readFileSync(join(REPOSITORY, 'playground/art', name))

describe('the games page', () => {
  const project = async () =>
    linkedProject((await workspace()).root).write({
      ...examplesOf('docs/games.md'),
      'run.png': artFile('walk.12x14.png'),
      'world.png': artFile('world.png'),
      'hero.png': RED,
    })
  const HAT = '2;123;79;201'

  test('builds one file with the stage in it', async () => {
    const folder = await project()
    await outputOf(folder.node(VITE, 'build'))
    expect(folder.list('dist')).toEqual(['game.js'])
    expect(folder.read('dist/game.js')).not.toMatch(/^(var|const) (deltas|erase)/m)
    const alone = await workspace({ 'game.mjs': folder.read('dist/game.js') })
    expect((await alone.node('game.mjs')).stderr).toContain('this game needs a terminal')
  })

  test('draws with a loop of its own', async () => {
    const folder = await project()
    expect(await outputOf(folder.node('--import', 'tsprite/register', 'own-loop.js'))).toContain(HAT)
  })

  test('shows a sprite in Ink', async () => {
    const folder = await project()
    await folder.write({
      'vite.config.js': "import tsprite from 'tsprite/vite'\nexport default { plugins: [tsprite()] }",
    })
    await outputOf(folder.node(VITE, 'build', '--ssr', 'ink.js'))
    expect(await outputOf(folder.node('dist/ink.js'))).toMatch(/╭────╮\n│.*2;255;0;0.*│\n╰────╯/)
  })
})

test('the architecture page names every folder of the source, and only files that are there', () => {
  const page = read('docs/architecture.md')
  const tree = ['src', 'plugin'].flatMap((top) =>
    fs
      .readdirSync(join(REPOSITORY, top), { recursive: true })
      .map((path) => `${top}/${path.replaceAll('\\', '/')}`),
  )
  const folders = tree.filter((path) => /^\w+\/\w+$/.test(path))
  expect(folders.filter((path) => !page.includes(`\`${path.replace(/^plugin\/(.*)/, '$1/')}\``))).toEqual([])
  const named = [...page.matchAll(/`([\w/-]+\.ts)`/g)].map((match) => match[1])
  expect(named.filter((name) => !tree.some((path) => `/${path}`.endsWith(`/${name}`)))).toEqual([])
})
