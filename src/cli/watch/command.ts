import { statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileError } from '../../compiler/errors.js'
import {
  type FolderOptions,
  type PlacedFolder,
  placeFolder,
  readFolder,
} from '../../compiler/folder/config.js'
import { readOptions } from '../../compiler/options/resolve.js'
import { playWith } from '../../runtime/terminal/loop.js'
import type { ViewSetting } from '../../runtime/view/output.js'
import { type Args, refuseFlags, usageError } from '../args.js'
import { legacyOptions } from '../legacy.js'
import { FileSelector } from './files/selector.js'
import { WatchScreen } from './screen.js'
import { Viewer } from './viewer.js'

/** The longest wait for a key or for the next frame of an animation. A save ends it at once. */
const WAIT_MS = 15

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch (error) {
    throw fileError('read', path, error)
  }
}

/** The flags, as the settings of a folder that is not built. */
function folderOf(from: string, { options: { as, ...options }, flags }: Args): PlacedFolder {
  // Art for a stage is shown in any case.
  const formats = /^(stage|string)$/i.test(as) ? undefined : as
  const given = { from, as: formats, options, exclude: flags.get('exclude') } as FolderOptions
  return placeFolder(readFolder(given, readOptions(legacyOptions(flags))), process.cwd(), '.')
}

/** `tsprite watch [file or folder]` */
export async function watchCommand(args: Args): Promise<void> {
  const [, path = '.', ...more] = args.paths
  if (more.length > 0) throw usageError('watch takes one file or folder, such as "tsprite watch art".')
  const toBuild = 'To write files as you save, use "tsprite build <folder> --out <folder> --watch"'
  refuseFlags(
    args,
    ['out', 'append', 'macros', 'no-macros'],
    `does not go with watch, which writes nothing. ${toBuild}`,
  )
  const named = isFolder(path) ? undefined : resolve(path)
  const folder = folderOf(named === undefined ? path : dirname(named), args)
  if (!process.stdout.isTTY || !process.stdin.isTTY || process.env.TERM === 'dumb')
    throw usageError(`watch shows pictures, and so needs a terminal. ${toBuild}.`)

  let hasNews = false
  let wake = (): void => undefined
  const onChange = (): void => {
    hasNews = true
    wake()
  }
  const selector = new FileSelector(folder, named, onChange)
  const emptyText = `There is no art in ${path === '.' ? 'this folder' : path} yet. Save an image, a map or a font there.`
  let viewer: Viewer
  const makeView = (setting: ViewSetting): WatchScreen => {
    const screen = new WatchScreen(setting)
    viewer = new Viewer(selector, screen, emptyText, onChange)
    return screen
  }
  try {
    await playWith(makeView, async ({ stage, keys, quit }) => {
      if (keys.pressed('q') || keys.pressed('escape')) return quit()
      if (!viewer.takeKeys(keys, performance.now()) && !hasNews)
        await new Promise<void>((done) => {
          const timer = setTimeout(done, WAIT_MS)
          wake = () => done(clearTimeout(timer))
        })
      hasNews = false
      viewer.draw(stage, performance.now())
    })
  } finally {
    selector.close()
  }
  // A long string may still be in the making.
  process.exit()
}
