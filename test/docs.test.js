import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { grouped, LIMITS } from '../dist/src/limits.js'
import { blocksOf, read } from './support/docs.js'
import { CLI, outputOf, REPOSITORY, workspace } from './support/files.js'
import { decodeWithSharp } from './support/images.js'
import { optionTable } from './support/option-table.js'
import { assertDraws } from './support/oracle.js'
import { linkedProject, VITE } from './support/playground.js'
import { stringOf } from './support/sprites.js'
import { Screen } from './support/terminal.js'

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
