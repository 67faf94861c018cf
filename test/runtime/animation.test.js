import { duration, frameAt } from 'tsprite/runtime'
import { expect, test } from 'vitest'

test.each([
  [0, 0], [99, 0], [100, 2], [149.5, 2], [150, 0], [1600, 2], [-1, 2],
])('frameAt(%d ms) is frame %d', (ms, frame) => expect(frameAt([100, 0, 50], ms)).toBe(frame)) // prettier-ignore

test('frameAt is 0 where no time passes', () =>
  expect([frameAt([], 5), frameAt([0, 0], 5), frameAt([9], NaN)]).toEqual([0, 0, 0]))

const spriteWith = (tag) => ({
  delays: [10, 10, 20, 10, 10],
  tags: { it: { from: 1, to: 3, direction: 'forward', ...tag } },
})
/** The frame at each 10 ms. */
const played = (sprite, playing) =>
  Array.from({ length: 14 }, (_, i) => frameAt(sprite, 10 * i, playing)).join('')

test.each([
  [{}, '12231223122312', '12233333333333', 40],
  [{ direction: 'reverse' }, '32213221322132', '32211111111111', 40],
  [{ direction: 'pingpong' }, '12232212232212', '12232211111111', 60],
  [{ direction: 'pingpong-reverse' }, '32212232212232', '32212233333333', 60],
  [{ repeat: 2 }, '12231223333333', '12231223333333', 80],
  [{ direction: 'pingpong', repeat: 1 }, '12233333333333', '12233333333333', 40],
  [{ direction: 'pingpong', repeat: 3 }, '12232212233333', '12232212233333', 100],
  [{ direction: 'pingpong', to: 1, repeat: 3 }, '11111111111111', '11111111111111', 30],
  [{ order: [3, 1, 1] }, '31131131131131', '31111111111111', 30],
])('the tag %j plays %s, or once %s', (tag, looped, once, ms) => {
  const sprite = spriteWith(tag)
  expect([played(sprite, { tag: 'it' }), played(sprite, { tag: 'it', once: true })]).toEqual([looped, once])
  expect(duration(sprite, 'it')).toBe(ms)
})

test('with no tag, all the frames play', () => {
  const sprite = spriteWith()
  expect([played(sprite), played(sprite, { once: true })]).toEqual(['01223401223401', '01223444444444'])
  expect([duration(sprite), duration({ delays: [] })]).toEqual([60, 0])
})

test('before its start, what ends is on its first frame and a loop is on its last', () => {
  const at = (ms, once) => frameAt(spriteWith(), ms, { tag: 'it', once })
  expect([at(-1, true), at(-1), at(NaN, true), at(Infinity, true)]).toEqual([1, 3, 1, 3])
})

test('a mistake says what was expected', () => {
  expect(() => frameAt(spriteWith(), 0, { tag: 'toString' })).toThrow(
    'tsprite: tag cannot be "toString": expected it.',
  )
  expect(() => duration({ delays: [1] }, 'run')).toThrow('it has no tags')
  expect(() => frameAt('\x1b[m'.repeat(99), 0)).toThrow(/^.{0,140}expected one from "import \* as"/)
  expect(() => frameAt({}, 0)).toThrow('cannot be this object')
  expect(() => duration()).toThrow('cannot be undefined')
})

test('ping-pong comes back through the middle frames in reverse', () => {
  const sprite = { delays: [1, 1, 1, 1], tags: { a: { from: 0, to: 3, direction: 'pingpong' } } }
  expect([0, 1, 2, 3, 4, 5, 6].map((time) => frameAt(sprite, time, { tag: 'a' }))).toEqual([
    0, 1, 2, 3, 2, 1, 0,
  ])
})
