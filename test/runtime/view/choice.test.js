// Which output a game gets, and what is asked to find that out.
import { play } from 'tsprite/terminal'
import { afterEach, expect, test, vi } from 'vitest'
import { DEV } from '../../../modules/src/runtime/stage/notice.js'
import { askByProbes, cellByProbes } from '../../../modules/src/runtime/input/cell-probe.js'
import { ANSWERS, displayOf } from '../../support/view.js'

const VIEW = { width: 320, height: 180 }

afterEach(() => vi.unstubAllEnvs())

const [CELL, KITTY_OK] = ['\x1b[6;20;10t', '\x1b_Gi=31;OK\x1b\\']
const named = (name) => `\x1bP>|${name}\x1b\\`

/** Plays one frame on a terminal that gives these replies, by the question that brings each on. */
async function played(replies, options, size = { cols: 120, rows: 30 }) {
  let [written, hear, seen] = ['']
  const terminal = {
    ...size,
    onData: (listener) => ((hear = listener), { dispose() {} }),
    onResize: () => ({ dispose() {} }),
    write(text, done) {
      written += text
      const questions = text.match(/\x1b\[(?:c|1[46]t|>0q|\?2;1;0S)|\x1b_Gi=31/g) ?? []
      queueMicrotask(() => (questions.forEach((each) => hear(replies[each.slice(2)] ?? '')), done?.()))
    },
  }
  await play(
    ({ stage, output, time, quit }) => {
      seen ??= [output, stage.width, stage.height]
      if (time > 0) quit()
    },
    { terminal, view: VIEW, fps: 200, ...options },
  )
  return { written, seen }
}

const KITTY = { c: '\x1b[?62;c', '16t': CELL, '>0q': named('kitty(0.26.5)'), 'Gi=31': KITTY_OK }
const ITERM = { c: '\x1b[?64;1;2;4c', '>0q': named('iTerm2 3.6.9'), '14t': '\x1b[4;510;840t' }

test.each([
  ['kitty', KITTY, 'kitty'],
  ['foot', { c: '\x1b[?62;4;22c', '16t': CELL, '>0q': named('foot(1.13.1)') }, 'sixel'],
  ['Konsole', { ...KITTY, c: '\x1b[?62;1;4c' }, 'sixel'],
  ['Windows Terminal', { c: '\x1b[?61;4;6;7;14;21;22;23;24;28;32;42c', '16t': CELL }, 'sixel'],
  ['tmux', { c: '\x1b[?1;2;4c', '16t': CELL, '>0q': named('tmux 3.5') }, 'cells'],
  ['Zellij', { c: '\x1b[?62;4c', '16t': CELL, '>0q': named('Zellij(4301)') }, 'cells'],
  ['a window of whole cells', { c: '\x1b[?62;4c', '14t': '\x1b[4;600;1200t' }, 'sixel'],
  ['a window with margins', { c: '\x1b[?62;4c', '14t': '\x1b[4;632;1225t' }, 'cells'],
  ['iTerm2 with no largest image', { ...ITERM, '?2;1;0S': '' }, 'cells'],
  ['sixel with no cell size', { c: '\x1b[?62;4c' }, 'cells'],
  ['a terminal that answers nothing', {}, 'cells'],
])('%s: from the first frame on, the stage has the size of the view', async (_, replies, output) => {
  expect((await played(replies)).seen).toEqual([output, 320, 180])
})

test.each([
  [120, 14, 34, 1600],
  [120, 7, 17, 640],
  [300, 7, 17, 640],
])(
  'in iTerm2 with %d columns of %dx%d pixels, the largest image tells the size of a cell',
  async (cols, width, height, shown) => {
    const largest = `\x1b[?2;0;${Math.min(255, cols) * width};${30 * height}S`
    const { written } = await played({ ...ITERM, '?2;1;0S': largest }, { mouse: true }, { cols, rows: 30 })
    expect(written).toContain(`q"1;1;${shown};`)
    expect(written).not.toContain('?1016$p')
  },
)

test("kitty's question is kept from terminals that would print it, and its images are deleted at the end", async () => {
  for (const replies of [
    { c: '\x1b[?1;2c', '16t': CELL },
    { ...KITTY, '>0q': named('tmux 3.3a') },
  ])
    expect((await played(replies)).written).not.toContain('\x1b_')
  expect((await played(KITTY, { view: undefined })).written).not.toContain('\x1b_')
  expect((await played(KITTY)).written).toMatch(/a=T(?![^]*a=T)[^]*a=d,d=I,i=7501[^]*a=d,d=I,i=7502[^]*1049l/)
})

test('a window with fewer pixels than the view gets cells, and so does a game with no view', async () => {
  expect((await played(KITTY, {}, { cols: 30, rows: 30 })).seen).toEqual(['cells', 320, 180])
  expect((await played(KITTY, { view: undefined })).seen).toEqual(['cells', 120, 60])
})

test.each(['kitty', 'sixel', 'cells'])('TSPRITE_OUTPUT=%s is obeyed', async (name) => {
  vi.stubEnv('TSPRITE_OUTPUT', name)
  expect([(await played(KITTY)).seen[0], (await played({ c: '\x1b[?1;2c' })).seen[0]]).toEqual([name, name])
})

test.each([
  [320, 'view cannot be 320: expected a size such as'],
  [{ width: 320 }, "a view's height cannot be undefined"],
  [{ width: 0, height: 1 }, "a view's width cannot be 0"],
  [{ width: 1.5, height: 1 }, 'expected a whole number of pixels from 1 to 2048'],
  [{ width: 1, height: 2049 }, "a view's height cannot be 2049"],
  [VIEW, 'TSPRITE_OUTPUT cannot be "sixle": expected kitty, sixel, cells'],
])('%j is refused before the terminal is taken', async (view, message) => {
  vi.stubEnv('TSPRITE_OUTPUT', 'sixle')
  const write = vi.fn()
  await expect(play(() => {}, { terminal: { cols: 9, rows: 9, write }, view })).rejects.toThrow(message)
  expect(write).not.toHaveBeenCalled()
})

test.each(Object.keys(ANSWERS))("tsprite dev's notice shows on %s", (kind) => {
  const { stage } = displayOf(ANSWERS[kind], VIEW, { columns: 120, rows: 30 })
  globalThis[DEV] = (columns) => 'broken'.padEnd(columns, '.')
  const text = stage.flush()
  delete globalThis[DEV]
  expect(text.replace(/\x1b\[[\d;]*m/g, '')).toContain(`broken${'.'.repeat(stage.columns - 6)}`)
})

test('probes tell the size of any cell, in a window that is larger than the largest image or not', () => {
  const window = { width: 100, height: 30 }
  for (let width = 4; width <= 30; width++) {
    for (const height of [2 * width - 1, 2 * width, 2 * width + 1]) {
      const largest = { width: Math.min(1000, 100 * width), height: Math.min(1000, 30 * height) }
      const cursors = [...askByProbes(largest).matchAll(/"1;1;(\d+);(\d+)/g)].map(([, across, down]) => ({
        x: Math.ceil(across / width) + 1,
        y: Math.ceil(down / height),
      }))
      expect(cellByProbes(largest, cursors, window)).toEqual({ width, height })
    }
  }
})
