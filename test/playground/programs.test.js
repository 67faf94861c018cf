import { afterAll, beforeAll, expect, test } from 'vitest'
import { outputOf } from '../support/files.js'
import { copyPlayground, VITE } from '../support/playground.js'
import { shareShown } from '../support/shown.js'
import { Screen } from '../support/terminal.js'

let folder
beforeAll(async () => {
  folder = copyPlayground()
  await outputOf(folder.node(VITE, 'build'))
})
afterAll(() => folder.remove())

test('the demo draws its imported sprite', async () => {
  const screen = new Screen(80, 24, { convertEol: true })
  await screen.write(await outputOf(folder.node('dist/demo.js')))
  expect(await shareShown(screen, 'hero.png', 2, 1)).toBe(1)
})
