// A page's own events, from stand-ins for its elements. test/consoles/page.test.js has Chromium.
import { expect, test } from 'vitest'
import { Pointer } from '../../../modules/src/runtime/input/pointer.js'
import { followKeys } from '../../../modules/src/runtime/terminal/page/keys.js'
import { followPointer } from '../../../modules/src/runtime/terminal/page/pointer.js'

test('the first finger or the mouse is followed in cells, with the buttons that went down on the terminal', () => {
  const screen = Object.assign(new EventTarget(), {
    style: { touchAction: 'pan-y' },
    getBoundingClientRect: () => ({ x: 100, y: 30, width: 400, height: 200 }),
  })
  const [pointer, page] = [new Pointer(), new AbortController()]
  followPointer({ cols: 40, rows: 10 }, screen, pointer, page.signal)
  const after = (type, clientX, clientY, buttons, isPrimary = true) => {
    screen.dispatchEvent(Object.assign(new Event(`pointer${type}`), { clientX, clientY, buttons, isPrimary }))
    const { x, y, held, pressed } = pointer.take((position) => position)
    const down = ['left', 'middle', 'right'].filter(held).map((each) => (pressed(each) ? `+${each}` : each))
    return [x, y, ...down].join(' ')
  }
  expect([
    after('move', 130, 70, 1),
    after('down', 150, 90, 1),
    after('down', 400, 200, 2, false),
    after('move', 160, 90, 3),
    after('move', 160, 110, 6),
    after('cancel', 0, 0, 0),
    after('down', 110, 50, 2),
    screen.style.touchAction,
  ]).toEqual([
    '3 2',
    '5 3 +left',
    '5 3 left',
    '6 3 left +right',
    '6 4 +middle right',
    '6 4',
    '1 1 +right',
    'none',
  ])
  page.abort()
  expect([after('up', 200, 200, 0), screen.style.touchAction]).toEqual(['1 1 right', 'pan-y'])
})

test.each([
  [{ key: 'A', code: 'KeyA' }, 'a', false],
  [{ key: 'ArrowLeft', ctrlKey: true }, 'left', false],
  [{ key: '@', ctrlKey: true, altKey: true }, '@', false],
  [{ key: 'AudioVolumeUp' }, '', false],
  [{ key: 'ArrowUp', metaKey: true }, '', false],
  [{ key: 'r', ctrlKey: true }, '', true],
  [{ key: 'c', metaKey: true }, '', true],
  [{ key: 'F5' }, 'f5', true],
])("%j is the key %j, and is the browser's: %j", (fields, name, isTheBrowsers) => {
  const [target, seen] = [new EventTarget(), { isTheBrowsers: false }]
  followKeys(target, (event) => (seen.name = event.name), new AbortController().signal)
  const stopPropagation = () => (seen.isTheBrowsers = true)
  target.dispatchEvent(Object.assign(new Event('keydown'), fields, { stopPropagation }))
  expect(seen).toEqual({ name, isTheBrowsers })
})

test('a key of another alphabet also has the Latin letter of its place', () => {
  const [target, told] = [new EventTarget(), []]
  followKeys(target, (event) => told.push(event), new AbortController().signal)
  target.dispatchEvent(Object.assign(new Event('keyup'), { key: 'Ц', code: 'KeyW' }))
  expect(told).toMatchObject([{ name: 'ц', latin: 'w', action: 'up' }])
})
