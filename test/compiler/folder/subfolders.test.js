import { expect, test } from 'vitest'
import { variablesOf } from '../../support/cmd.js'
import { workspace } from '../../support/files.js'
import { build } from '../../support/folders.js'
import { BLUE, GREEN, RED } from '../../support/sprites.js'

const ART = { 'in/a.png': RED, 'in/cave/b.png': GREEN, 'in/cave/deep/c.png': BLUE, 'in/town/d.png': RED }
const LEAN = { options: { variables: 'lean' } }
const spritesOf = (folder, path) =>
  Object.keys(variablesOf(folder.read(`out/${path}`), true)).filter((name) => /^\w+$/.test(name))

test("a subfolder's loader sets the sprites in it and below it, and goes with them", async () => {
  const folder = await workspace(ART)
  await build(folder, LEAN)
  const loaders = ['_load.bat', 'cave/_load.bat', 'cave/deep/_load.bat', 'town/_load.bat']
  expect(loaders.map((path) => spritesOf(folder, path).sort().join(''))).toEqual(['abcd', 'bc', 'c', 'd'])
  await build(folder, { ...LEAN, exclude: 'town' })
  expect(folder.list('out').filter((name) => name.startsWith('town'))).toEqual([])
})

test("the user's own script or sprite keeps the name of a script that came later", async () => {
  const theirs = { 'out/cave/_load.bat': 'mine', 'out/_console.bat': 'mine too' }
  const folder = await workspace({ ...ART, ...theirs, 'in/town/_LOAD.png': RED })
  const { errors, warnings, notes } = await build(folder, { ...LEAN, macros: true })
  expect([errors, warnings]).toEqual([[], []])
  expect(notes.filter((note) => note.includes('another file has this name'))).toHaveLength(3)
  expect(Object.keys(theirs).map((name) => folder.read(name))).toEqual(Object.values(theirs))
  expect(spritesOf(folder, 'town/_LOAD.bat')).toEqual(['_LOAD'])
})
