import { expect } from 'vitest'
import { parseArgs } from '../../modules/src/cli/args.js'
import { FolderBuilder } from '../../modules/src/compiler/folder/builder.js'
import { placeFolder, readFolder } from '../../modules/src/compiler/folder/config.js'
import { workspace } from './files.js'
import { art } from './images.js'
import { assertShows } from './oracle.js'
import { assertPortable } from './portable.js'
import { Screen } from './terminal.js'

export const HERO = art('.rr.', 'gbbg', 'o..t')
export const RUN = [HERO, art('....', '....', '....'), art('wwww', 'k..k', 'k..k')]

export const CONHOST = { dialect: 'conhost' }

export const flagsOf = (options) => Object.entries(options).flatMap(([name, value]) => [`--${name}`, value])

/** Builds `images` as the command would, but in this process, where a mutation run can see it. */
export async function built(images, ...flags) {
  const folder = await workspace(
    Object.fromEntries(Object.entries(images).map(([name, image]) => [`in/${name}`, image])),
  )
  const args = parseArgs(flags.map(String))
  const { as, ...options } = args.options
  const given = { from: 'in', to: '.', as, options, macros: args.flags.has('macros') || undefined }
  const { errors, warnings, notes } = await new FolderBuilder(
    placeFolder(readFolder(given), folder.root, '.'),
  ).build()
  expect(errors).toEqual([])
  return Object.assign(folder, { warnings: warnings.join('\n'), notes: notes.join('\n') })
}

export async function assertPartsDraw(parts, image, options = {}) {
  const screen = new Screen(image.width + 1, image.height + 1)
  await screen.paintScene()
  for (const part of parts) {
    assertPortable(part, { dialect: 'conhost', ...options })
    await screen.draw(part, 1, 1)
  }
  assertShows(screen, image, 1, 1, options)
}

export const partsOf = (variables, name) =>
  Array.from({ length: variables[`${name}.parts`] }, (_, i) => variables[i === 0 ? name : `${name}.${i + 1}`])
