// Runs the snippets of a release's manual, its examples and its asset folders, with its own code and with today's.
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { REPOSITORY } from '../../support/files.js'
import { publishedFont } from '../../support/fonts.js'
import { png } from '../../support/formats.js'
import { noise } from '../../support/images.js'

const ART = join(REPOSITORY, 'examples/platformer/art')
/** What stands in for a file that a snippet names, by its extension. */
const STAND_INS = {
  '.png': join(ART, 'tiles.png'),
  '.aseprite': join(ART, 'wizard.aseprite'),
  '.tmx': join(ART, 'meadow.tmx'),
  '.fnt': join(ART, 'letters.fnt'),
  '.woff2': publishedFont('tiny5'),
}

/** A program gets a terminal, and ends once it has drawn in colour. */
const TERMINAL = `Object.assign(process.stdout, { isTTY: true, columns: 160, rows: 45 })
  const write = process.stdout.write.bind(process.stdout)
  process.stdout.write = (text, ...rest) => {
    if (/[34]8;[25];/.test(text)) setTimeout(process.exit, 0)
    return write(text, ...rest)
  }`

function blocksIn(folder, languages) {
  const pages = ['README.md', ...folder.list('docs').map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith('.md'),
  )
  const pattern = new RegExp(`\`\`\`(${languages})\n([^]*?)\`\`\``, 'g')
  return pages.flatMap((page) =>
    [...folder.read(page).matchAll(pattern)].map(([, language, code], i) => ({
      page,
      number: i + 1,
      language,
      code,
    })),
  )
}

/** Puts the example's art into `home`, and a stand-in for each other file that `code` names. */
function addArt(folder, home, code) {
  for (const place of ['.', 'art', 'sprites']) fs.cpSync(ART, folder.path(home, place), { recursive: true })
  for (const [, name, extension, rest] of code.matchAll(
    /['" ]([\w./-]+(\.png|\.aseprite|\.tmx|\.fnt|\.woff2))(?=(.*))/g,
  )) {
    const path = folder.path(home, name)
    const [, width, height] = /frame\W+(\d+)x(\d+)/.exec(rest) ?? []
    if (fs.existsSync(path) && !width) continue
    fs.cpSync(STAND_INS[extension], path)
    if (width) fs.writeFileSync(path, png(noise(12 * width, Number(height))))
  }
}

/** Writes each snippet that `laterFolders` do not have too into a folder for its page. Gives their paths, and the examples'. */
export async function writePrograms(folder, laterFolders) {
  const later = new Set(laterFolders.flatMap((each) => blocksIn(each, 'js|ts').map(({ code }) => code)))
  const paths = []
  for (const { page, number, language, code } of blocksIn(folder, 'js|ts')) {
    const home = `snippets/${page.replace(/^docs\/|\.md$/g, '')}`
    // Other snippets of the page may import it by the name in its first line.
    const [, ownName] = /^\/\/ (\S+\.[jt]s)\b/.exec(code) ?? []
    await folder.write({
      [`${home}/${number}.${language}`]: code,
      ...(ownName && { [`${home}/${ownName}`]: code }),
    })
    addArt(folder, home, code)
    if (!later.has(code)) paths.push(`${home}/${number}.${language}`)
  }
  const examples = fs.existsSync(folder.path('examples')) ? folder.list('examples') : []
  await folder.write({ 'terminal.js': TERMINAL })
  return [...paths, ...examples.filter((name) => name.endsWith('.js')).map((name) => `examples/${name}`)]
}

/** Runs one of those. The first release had no `tsprite/register`, so there only what needs no import of art runs. */
export function runProgram(folder, path) {
  const hasRegister = fs.existsSync(folder.path('dist/plugin/register.js'))
  const imports = [
    pathToFileURL(folder.path('terminal.js')).href,
    ...(path.endsWith('.ts') ? ['tsx'] : []),
    ...(hasRegister ? ['tsprite/register'] : []),
  ]
  return folder.run(process.execPath, [...imports.flatMap((each) => ['--import', each]), folder.path(path)], {
    cwd: dirname(folder.path(path)),
    env: { TERM: 'xterm', COLORTERM: 'truecolor', NO_COLOR: '', NODE_EXTRA_CA_CERTS: '' },
  })
}

/** The arguments of each command in the manual that comes to an end by itself. */
export const commandsIn = (folder) =>
  blocksIn(folder, 'sh|console|bat')
    .flatMap(({ code }) => [...code.matchAll(/^(?:\$ |call )?(?:npx )?tsprite (.*?)(?: +[#>|].*)?$/gm)])
    .map(([, line]) => line)
    .filter((line) => !/^(dev|watch)\b|--watch|[<[]/.test(line))

/** Runs one of those among art of the names that it wants. */
export function runCommand(folder, line) {
  const home = fs.mkdtempSync(folder.path('command-')).slice(folder.root.length + 1)
  addArt(folder, home, ` ${line}`)
  const args = line.match(/"[^"]*"|\S+/g).map((each) => each.replaceAll('"', ''))
  return folder.run(process.execPath, [folder.path('dist/src/cli/main.js'), ...args], {
    cwd: folder.path(home),
    env: { NODE_EXTRA_CA_CERTS: '' },
  })
}

/** The name of each variable that a folder's scripts and scene commands give a game or take from it. Ours have a `_` after a dot. */
export function variableNamesIn(folder, out) {
  const texts = folder
    .list(out)
    .filter((name) => /\.bat$|\.command\.txt$/.test(name))
    .map((name) => folder.read(`${out}/${name}`))
  const names = texts.flatMap(
    (text) =>
      text.match(/(?<=set (\/[ap] )?"?)[^\s"=/][^"=\r\n]*(?==)|\b(scene|tsprite)\.[\w.[\]]*\w/g) ?? [],
  )
  return new Set(names.filter((name) => /^[\w-]+([.[].*)?$/.test(name) && !/\._|[%!]/.test(name)))
}
