import fs from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { grouped, LIMITS } from '../modules/src/compiler/limits.js'
import { KINDS } from '../modules/src/compiler/maps/budget.js'
import { readOptions } from '../modules/src/compiler/options/resolve.js'
import { examplesOf, read } from './support/docs.js'
import { outputOf, REPOSITORY, workspace } from './support/files.js'
import { optionTable } from '../build/options.js'
import { OPTIONS } from '../modules/src/compiler/options/table.js'
import { linkedProject, VITE } from './support/playground.js'
import { RED } from './support/sprites.js'

const PAGES = fs
  .readdirSync(join(REPOSITORY, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)

test('the option reference is the option table', () => {
  expect(/^\| Option \|[^]*?(?=\n\n)/m.exec(read('docs/options.md'))[0]).toBe(optionTable())
})

test("the options' examples are valid", () => {
  const examples = Object.entries(OPTIONS).flatMap(([name, { example }]) =>
    example ? [[name, example]] : [],
  )
  expect(Object.keys(readOptions(Object.fromEntries(examples)))).toEqual(examples.map(([name]) => name))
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
  for (const page of ['README.md', 'CONTRIBUTING.md', ...PAGES]) {
    expect(brokenLinksOf(page)).toEqual([])
    expect(
      [...read(page).matchAll(/npm run ([\w:]+)/g)]
        .map((match) => match[1])
        .filter((name) => !(name in scripts)),
    ).toEqual([])
  }
})

test('someone who wants only the plugin reads under 700 words', () => {
  const sections = read('README.md').split(/^## /m)
  const needed = sections.filter((section, i) => i === 0 || /^(Import a sprite|Install)\n/.test(section))
  expect([needed.length, needed.join(' ').split(/\s+/).length < 700]).toEqual([3, true])
})

test('the API page lists every export of every module', () => {
  const { exports } = JSON.parse(read('package.json'))
  const modules = Object.entries(exports).filter(([, { default: code }]) => code)
  const pathOf = ({ types }) => join(REPOSITORY, types)
  const program = ts.createProgram(
    modules.map(([, files]) => pathOf(files)),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  )
  const checker = program.getTypeChecker()
  for (const [path, files] of modules) {
    const row = read('docs/api.md')
      .split('\n')
      .find((line) => line.split('|')[1]?.includes(`\`tsprite${path.slice(1)}\``))
    const symbol = checker.getSymbolAtLocation(program.getSourceFile(pathOf(files)))
    const names = checker.getExportsOfModule(symbol).map(({ name }) => name)
    const listed =
      row
        .split('|')
        .slice(2)
        .join('')
        .match(/(?<=`)\w+(?=`)/g) ?? []
    expect(listed.sort()).toEqual(
      names.filter((name) => !['default', 'module.exports'].includes(name)).sort(),
    )
  }
})

describe('the scripts of the reference', () => {
  const project = async (page) =>
    linkedProject((await workspace()).root).write({ ...examplesOf(page), 'hero.png': RED })

  test('draw with a loop of their own', async () => {
    const folder = await project('docs/api.md')
    expect(await outputOf(folder.node('--import', 'tsprite/register', 'own-loop.js'))).toContain('2;255;0;0')
  })

  test('show a sprite in Ink', async () => {
    const folder = await project('docs/consoles.md')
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
  const folders = tree.filter((path) => /^(src\/(compiler|runtime)|\w+)\/\w+$/.test(path))
  const nameOf = (path) => path.replace(/^(plugin|src\/\w+)\/(.*)/, '$2/')
  expect(folders.filter((path) => !page.includes(`\`${nameOf(path)}\``))).toEqual([])
  const named = [...page.matchAll(/`([\w/-]+\.ts)`/g)].map((match) => match[1])
  expect(named.filter((name) => !tree.some((path) => `/${path}`.endsWith(`/${name}`)))).toEqual([])
  const source = tree
    .filter((path) => path.endsWith('.ts'))
    .map(read)
    .join('\n')
  const steps = page.split('\n## ')[1].match(/(?<=`)[a-z]+[A-Z]\w+(?=`)/g)
  expect(steps.filter((name) => !source.includes(`function ${name}(`))).toEqual([])
})
