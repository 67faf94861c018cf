import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { grouped, LIMITS } from '../dist/src/limits.js'
import { readOptions } from '../dist/src/options/resolve.js'
import { blocksOf, examplesOf, read } from './support/docs.js'
import { CLI, outputOf, REPOSITORY, workspace } from './support/files.js'
import { decodeWithSharp } from './support/images.js'
import { EXAMPLES, optionsType, optionTable } from './support/option-table.js'
import { assertShows } from './support/oracle.js'
import { linkedProject, VITE } from './support/playground.js'
import { RED, stringOf } from './support/sprites.js'
import { Screen } from './support/terminal.js'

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

const artFile = (name) => fs.readFileSync(join(REPOSITORY, 'playground/art', name))

test.skipIf(process.platform === 'win32')(
  "the README's first example runs as written, with nothing added",
  async () => {
    const folder = await linkedProject((await workspace()).root).write({
      // What `npm install` leaves in an empty folder.
      'package.json': '{}',
      'main.mjs': examplesOf('README.md')['main.mjs'],
      'hero.png': artFile('hero.png'),
    })
    const screen = new Screen(80, 50, { convertEol: true })
    await screen.write(await outputOf(folder.run('sh', ['-c', blocksOf('README.md', 'sh')[0]])))
    const image = await decodeWithSharp(artFile('hero.png'))
    assertShows(Object.assign(screen, { scene: screen.cells() }), image, 0, screen.cursor.y - image.height)
  },
)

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

test("the README's other examples run", async () => {
  const hero = artFile('hero.png')
  const files = examplesOf('README.md')
  expect(Object.keys(files)).toEqual(['main.mjs', 'vite.config.mjs', 'game.mjs'])
  const folder = await linkedProject((await workspace()).root).write({
    ...files,
    'hero.png': hero,
    'art/hero.png': hero,
    'run.png': artFile('walk.12x14.png'),
  })

  await outputOf(folder.node(VITE, 'build'))
  expect(await outputOf(folder.node('dist/main.js'))).toBe(await stringOf(hero, { block: true }))
  const screen = new Screen(80, 24)
  await screen.write(await outputOf(folder.node('--import', 'tsprite/register', 'game.mjs')))
  expect([screen.cell(1, 0).glyph, screen.cell(1, 7).bg]).toEqual(['G', expect.any(Number)])
  const specifiers = Object.values(files)
    .join('')
    .match(/\?[^']*tsprite[^']*/g)
  expect(specifiers.filter((query) => !query.endsWith('tsprite'))).toEqual([])

  const commands = [...read('README.md').matchAll(/^npx tsprite ([^#\n]*)/gm)].map((match) =>
    match[1].trim().split(' '),
  )
  const outputs = await Promise.all(commands.map((args) => outputOf(folder.node(CLI, ...args))))
  expect(outputs).toEqual([`${await stringOf(hero)}\n`, expect.stringContaining('1 sprite')])
  expect(folder.list('sprites')).toContain('hero.bat')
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
