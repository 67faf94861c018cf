// `tsprite watch` in real pixels, judged by screenshots.
import { expect, test } from 'vitest'
import { hasWindow, openWindow, rectWith } from '../judges/windows.js'
import { CLI, workspace } from '../support/files.js'
import { art, imageOf } from '../support/images.js'
import { saveEachKind } from '../support/watched.js'

test.skipIf(!hasWindow('kitty'))(
  'kitty shows each kind of file as it is saved, and a string in its place',
  async () => {
    const folder = await workspace({ 'art/first.png': art('ggg') })
    const window = await openWindow('kitty', folder, `node ${CLI} watch art`)
    // No number of half blocks is 48 by 16 in this font.
    await expect.poll(() => window.find(0x00ff00)).toMatchObject({ width: 48, height: 16 })
    await saveEachKind(folder, (_, color) => window.find(color))
    const { display } = window
    expect(rectWith(display, display.capture(), 0x00ff00)).toBeUndefined()

    await folder.write({ 'art/first.png': art('ggg') })
    await window.find(0x00ff00)
    await window.focus()
    await window.xdotool('key', 's')
    await expect.poll(async () => (await window.find(0x00ff00)).width).toBeLessThan(40)
  },
)

test.skipIf(!hasWindow('kitty'))(
  'kitty shows all of a picture that is wider than the window, and zooms out',
  async () => {
    const folder = await workspace({ 'wide.png': imageOf(3200, Array(3200 * 64).fill(0x00ff00)) })
    const window = await openWindow('kitty', folder, `node ${CLI} watch`)
    await expect.poll(() => window.find(0x00ff00)).toMatchObject({ width: 400, height: 8 })
    await window.focus()
    await window.xdotool('key', 'minus')
    await expect.poll(() => window.find(0x00ff00)).toMatchObject({ width: 200, height: 4 })
  },
)
