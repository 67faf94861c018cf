// The mouse and the keys, in real terminals and in Chromium.
import { describe, expect, test } from 'vitest'
import { CHROMIUM, openPage, screenshotOf } from '../judges/browser.js'
import { hasWindow, openWindow, rectWith } from '../judges/windows.js'
import { onPath, outputOf, workspace } from '../support/files.js'
import { linkedProject } from '../support/playground.js'

/** Both marks are 1x2 pixels, and each fills a cell, which is 7,4 and 20,10. `note` is told what the mouse does. */
const frameWith = (note) => `({ stage, mouse, keys, quit }) => {
  if (keys.pressed('q')) quit()
  stage.fill(7, 4, 1, 2, 'c86432')
  stage.fill(20, 10, 1, 2, '1496a0')
  const held = ['left', 'middle', 'right'].filter(mouse.held)
  if (held.length > 0 || mouse.wheel) ${note}([mouse.x, mouse.y, ...held, ...(mouse.wheel ? [mouse.wheel] : [])].join(' '))
  for (const name of ['w', 'escape', 'shift', 'f5', 'tab']) if (keys.pressed(name)) ${note}(name)
  if (keys.typed) ${note}('typed ' + keys.typed)
}`
const [FIRST, SECOND] = [0xc86432, 0x1496a0]

/** A point in the upper or the lower half of a mark. */
const pointIn = ({ x, y, width, height }, half) => [
  Math.floor(x + width / 2),
  Math.floor(y + (height * (2 * half + 1)) / 4),
]

async function playingIn(name) {
  const folder = await linkedProject((await workspace()).root).write({
    'game.js': `import fs from 'node:fs'
      import { play } from 'tsprite/terminal'
      await play(${frameWith("((line) => fs.appendFileSync('notes', line + '\\n'))")}, { mouse: true })`,
    notes: '',
  })
  const line = `${process.execPath} game.js; stty -icanon min 0 time 10; touch over; cat >leaked; touch ended`
  const window = await openWindow(name, folder, line)
  const marks = [await window.find(FIRST), await window.find(SECOND)]
  await window.focus()
  const notes = () => folder.read('notes').trimEnd().split('\n')
  const after = async (words, wanted) => {
    await window.xdotool(...words)
    await expect.poll(notes).toContain(wanted)
  }
  return { folder, window, marks, notes, after }
}

// Debian's xterm does not tell how large its cells are, so there both halves of one count as the upper.
describe.each([
  ['xterm', 0],
  ['xterm that tells its sizes', 1],
  ['kitty', 1],
])('in %s', (name, lower) => {
  test.skipIf(!hasWindow(name))(
    'clicks, drags and the wheel land on their pixels, and end with the game',
    async () => {
      const { folder, window, marks, after } = await playingIn(name)
      await after(['mousemove', ...pointIn(marks[0], 0), 'click', 3], '7 4 right')
      await after(['mousemove', ...pointIn(marks[0], 1), 'mousedown', 1], `7 ${4 + lower} left`)
      await after(['mousemove', ...pointIn(marks[1], 0)], '20 10 left')
      await after(['mouseup', 1, 'mousemove', ...pointIn(marks[1], 1), 'click', 4], `20 ${10 + lower} -1`)
      await after(['click', 5], `20 ${10 + lower} 1`)

      await window.xdotool('key', 'q')
      await expect.poll(() => folder.read('over')).toBe('')
      await window.xdotool('mousemove', ...pointIn(marks[0], 0), 'click', 1)
      await expect.poll(() => folder.read('ended')).toBe('')
      expect(folder.read('leaked')).toBe('')
    },
  )
})

test.skipIf(!hasWindow('kitty') || !onPath('setxkbmap'))(
  'in kitty, Shift is a key, and W works under a Russian layout',
  async () => {
    const { folder, window, after, notes } = await playingIn('kitty')
    await after(['key', 'shift+a'], 'typed A')
    await outputOf(folder.run('setxkbmap', ['-display', window.display.name, 'ru']))
    // The number of the key that is W on a US keyboard.
    await after(['key', 25], 'typed ц')
    expect(notes()).toEqual(expect.arrayContaining(['shift', 'w']))
  },
)

describe.skipIf(!CHROMIUM)('in Chromium', () => {
  async function playing() {
    const page = await openPage(`window.notes = []
      play(${frameWith('notes.push')}, { terminal, mouse: true }).then(() => notes.push('ended'))`)
    const marks = []
    for (const color of [FIRST, SECOND]) {
      let found
      await expect.poll(async () => (found = rectWith(...(await screenshotOf(page)), color))).toBeDefined()
      marks.push(found)
    }
    const notes = () => page.evaluate('notes')
    return { page, marks, notes, sees: (wanted) => expect.poll(notes).toContain(wanted) }
  }

  test('clicks, drags, the wheel and touches land on their pixels', async () => {
    const { page, marks, sees } = await playing()
    await page.mouse.click(...pointIn(marks[0], 0), { button: 'right' })
    await sees('7 4 right')
    await page.mouse.move(...pointIn(marks[0], 1))
    await page.mouse.down()
    await sees('7 5 left')
    await page.mouse.move(...pointIn(marks[1], 0))
    await sees('20 10 left')
    await page.mouse.up()
    await page.mouse.wheel(0, -100)
    await sees('20 10 -1')
    await page.touchscreen.tap(...pointIn(marks[1], 1))
    await sees('20 11 left')
  })

  test('the browser keeps its own keys, and Ctrl+C does not end the game', async () => {
    const { page, sees, notes } = await playing()
    await page.evaluate("addEventListener('keydown', (event) => (window.last = event), true)")
    const taken = []
    for (const key of ['F5', 'F12', 'Control+r', 'Control+l', 'Control+c', 'ArrowDown']) {
      await page.keyboard.press(key)
      if (await page.evaluate('last.defaultPrevented')) taken.push(key)
    }
    expect(taken).toEqual(['ArrowDown'])
    await page.keyboard.press('w')
    await sees('typed w')
    await page.keyboard.press('Tab')
    await sees('tab')
    expect(await page.evaluate('document.activeElement.tagName')).toBe('BUTTON')
    expect((await notes()).sort()).toEqual(['f5', 'tab', 'typed w', 'w'])
  })
})
