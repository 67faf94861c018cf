import fc from 'fast-check'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { CORPUS, corpusFiles, sheetFrames } from '../../support/corpus.js'
import { pixelAt, pixelsOf } from '../../support/expected.js'
import { anyFrames, art, forAll, imageOf, sheetOf } from '../../support/images.js'
import { assertShows, needsSpareColumn } from '../../support/oracle.js'
import { assertPortable } from '../../support/portable.js'
import { Screen } from '../../support/terminal.js'

/** Plays the deltas twice round, flush in a corner, and then erases. */
async function assertPlays(sprite, frames, options, eraseAndReturn = sprite.erase) {
  const { width, height, deltas, erase } = sprite
  const isPainted = (frame, x, y) =>
    x >= 0 && x < width && y >= 0 && pixelsOf(frame, x, y, options).some((pixel) => pixel !== undefined)
  for (const restoresColors of [true, false]) {
    const screen = new Screen(width + 2 + Number(needsSpareColumn(options)), height + 1, { restoresColors })
    await screen.paintScene()
    await screen.draw(sprite.frames[0], 2, 1)
    for (let step = 1; step <= 2 * frames.length; step++) {
      const i = step % frames.length
      assertPortable(deltas[i], { ...options, isDelta: true })
      await screen.draw(deltas[i], 2, 1)
      assertShows(screen, frames[i], 2, 1, options, (x, y) => {
        if (frames.slice(0, step).some((frame) => isPainted(frame, x, y))) return true
        // On the first lap, a cell that only a later frame paints may be blank already or still show the scene.
        return frames.some((frame) => isPainted(frame, x, y)) && screen.cell(x + 2, y + 1).glyph === ' '
      })
      if (options.end === 'origin') expect(screen.cursor).toEqual({ x: 2, y: 1 })
      expect(Buffer.byteLength(deltas[i])).toBeLessThanOrEqual(
        Buffer.byteLength(eraseAndReturn + sprite.frames[i]),
      )
    }
    assertPortable(erase, options)
    await screen.draw(erase, 2, 1)
    assertShows(screen, imageOf(1, [undefined]), 2, 1, options, (x, y) =>
      frames.some((frame) => isPainted(frame, x, y)),
    )
  }
}

const anyOptions = fc
  .tuple(
    fc.record({
      colors: fc.constantFrom('truecolor', 'truecolor', 16),
      threshold: fc.constantFrom(0, 0, 60),
      cursor: fc.constantFrom('save', 'relative'),
      dialect: fc.constantFrom('portable', 'conhost', 'basic'),
      end: fc.constantFrom('last', 'origin', 'any'),
      reset: fc.boolean(),
      optimize: fc.constantFrom('size', 'size', 'speed'),
    }),
    fc.constantFrom(
      {},
      {},
      { mode: 'fg' },
      { mode: 'half' },
      { mode: 'fg', chars: ' .#', pick: 'bright' },
      { style: 'underline' },
      { colors: 'none' },
    ),
  )
  .map(([way, look]) => ({ ...way, ...look }))

const convertFrames = (frames, options) =>
  convert(sheetOf(frames), { ...options, frame: [frames[0].width, frames[0].height] })

test('deltas play random animations, and erase leaves nothing', () =>
  forAll(120, anyFrames(4), anyOptions, async (frames, options) => {
    // To draw after erasing, the cursor has to be back at the origin.
    const { erase } = await convertFrames(frames, { ...options, end: 'origin' })
    const sprite = await convertFrames(frames, options)
    await assertPlays(sprite, frames, options, erase.length > sprite.erase.length ? erase : sprite.erase)
  }))

test('a delta holds only what changes', async () => {
  const still = art('rgbrgbrg', 'gbrgbrgb', 'brgbrgbr')
  const { deltas } = await convertFrames([still, still, art('wgbrgbrg', 'gbrgbrgb', 'brgbrgbr')], {
    end: 'any',
  })
  expect(deltas).toEqual(['\x1b[0;48;2;255;0;0m \x1b[m', '', '\x1b[0;48;2;255;255;255m \x1b[m'])
  expect((await convert(still)).deltas).toEqual([''])
})

test('a threshold gives each colour one stand-in over the whole animation', () =>
  forAll(30, anyFrames(4), fc.integer({ min: 1, max: 400 }), async (frames, threshold) => {
    const sprite = await convertFrames(frames, { threshold })
    const standIns = new Map()
    for (const [i, frame] of frames.entries()) {
      const screen = new Screen(frame.width + 1, frame.height)
      await screen.write(sprite.frames[i])
      for (let at = 0; at < frame.width * frame.height; at++) {
        const [x, y] = [at % frame.width, Math.floor(at / frame.width)]
        const pixel = pixelAt(frame, x, y)
        if (!standIns.has(pixel)) standIns.set(pixel, screen.cell(x, y).bg)
        expect(screen.cell(x, y).bg).toBe(standIns.get(pixel))
      }
    }
  }))

describe.skipIf(!CORPUS)('corpus sheets', () => {
  test.each(['bg', 'fg', 'half'])('play in %s', async (mode) => {
    for (const { path } of corpusFiles('sheets')) {
      const frames = await sheetFrames(path)
      const frame = [frames[0].width, frames[0].height]
      await assertPlays(await convert(path, { frame, mode }), frames, { mode })
    }
  })
})
