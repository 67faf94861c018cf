import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'
import { toPng } from './images.js'

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))
export const CLI = join(REPOSITORY, 'dist/src/cli/main.js')

/** Whether this is Node for Windows under Wine, as test/consoles/windows-suite.test.js starts it. */
export const IS_IN_WINE = process.env.TSPRITE_IN_WINE !== undefined

export const temporaryFolder = (prefix = 'tsprite-') =>
  fs.realpathSync(fs.mkdtempSync(join(tmpdir(), prefix)))

/** A program that has been told to end may still add a file, and Node's own retries do not look for new ones. */
export function removeFolder(folder, attempts = 3) {
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  } catch (error) {
    if (error.code !== 'ENOTEMPTY' || attempts === 1) throw error
    removeFolder(folder, attempts - 1)
  }
}

/** A folder to put files in and read them from, by relative paths. */
export class Workspace {
  constructor(root) {
    this.root = root
  }

  path(...parts) {
    return join(this.root, ...parts)
  }

  /** An image is saved as a PNG. */
  async write(files) {
    for (const [name, content] of Object.entries(files)) {
      const bytes = content.width ? await toPng(content) : content
      fs.mkdirSync(dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(this.path(name), bytes)
    }
    return this
  }

  read(name) {
    return fs.existsSync(this.path(name)) ? fs.readFileSync(this.path(name), 'utf8') : undefined
  }

  list(folder = '.') {
    const names = fs.readdirSync(this.path(folder), { recursive: true })
    return names
      .filter((name) => fs.statSync(this.path(folder, name)).isFile())
      .map((name) => name.replaceAll('\\', '/'))
      .sort()
  }

  run(command, args, options) {
    return run(command, args, { cwd: this.root, ...options })
  }

  node(...args) {
    return this.run(process.execPath, args)
  }

  /** On Windows npm is a .cmd file, which only a shell can start. */
  npm(...args) {
    return process.platform === 'win32'
      ? this.run(
          'npm',
          args.map((arg) => `"${arg}"`),
          { shell: true },
        )
      : this.run('npm', args)
  }

  /** Runs an installed package's command. */
  npx(...args) {
    return this.npm('exec', '--no', '--', ...args)
  }

  tsprite(...args) {
    return this.node(CLI, ...args)
  }
}

/** A workspace that goes when the test ends. */
export function workspace(files = {}, prefix) {
  const root = temporaryFolder(prefix)
  onTestFinished(() => removeFolder(root))
  return new Workspace(root).write(files)
}

/** Never rejects: the status is part of what tests look at. */
export function run(command, args, { input = '', env, onExit, ...options } = {}) {
  // The child is a user's program: it must not think it runs under vitest or inside this package's npm script.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV$|npm_(package|lifecycle|config_local))/.test(name),
  )
  return new Promise((resolve) => {
    const settings = {
      maxBuffer: 2 ** 28,
      timeout: 280_000,
      ...options,
      env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
    }
    const child = execFile(command, args, settings, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    )
    // What the child has started may keep its output open.
    if (onExit) child.on('exit', onExit)
    child.stdin.on('error', () => {}).end(input)
  })
}

/** The output of a command that has to succeed. */
export async function outputOf(running) {
  const { status, stdout, stderr } = await running
  if (status !== 0) throw new Error(`It ended with ${status}:\n${stdout}\n${stderr}`)
  return stdout
}

export const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => fs.existsSync(path))
