import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { load } from '../../support/decoded.js'
import { art, sheetOf } from '../../support/images.js'
import {
  bird,
  colorsOf,
  disc,
  drawn,
  drawnFrames,
  FACE,
  outlineOf,
  painted,
  rock,
  toJpeg,
} from '../../support/pictures.js'

const EDGE = { key: 'edge' }
const RED = [230, 50, 50]
/** At their own size, these pictures would take long to plan. */
const keyed = async (image, options) => ({ ...image, data: (await load(image, options)).frames[0] })
const count = (image) => outlineOf(image).filter(Boolean).length

describe('key=edge', () => {
  test('hides what touches the border, and keeps the whites of the eyes', async () =>
    expect(await drawn(FACE, EDGE)).toEqual(art('.......', '.rrrrr.', '.rwrwr.', '.rrrrr.', '.......')))

  test('does not pass a diagonal line', async () =>
    expect(await drawn(art('wwwww', 'wwrww', 'wrwrw', 'wwrww', 'wwwww'), EDGE)).toEqual(
      art('.....', '..r..', '.rwr.', '..r..', '.....'),
    ))

  test('finds the colour where the figure takes the corner', async () =>
    expect(await drawn(art('rrww', 'rwww', 'wwww'), EDGE)).toEqual(art('rr..', 'r...', '....')))

  test('goes by the border of each frame of a sheet', async () => {
    const frames = [art('ttt', 'trt', 'ttt'), art('rtt', 'trt', 'ttr')]
    expect(await drawnFrames(sheetOf(frames), { ...EDGE, frame: '3x3' })).toEqual([
      art('...', '.r.', '...'),
      art('r..', '.r.', '..r'),
    ])
  })

  test.each([
    ['black', [0, 0, 0]],
    ['white', [255, 255, 255]],
    ['magenta', [255, 0, 255]],
  ])('takes no pixel from a shaded figure with a hard edge on %s', async (_, ground) =>
    expect(
      colorsOf(
        await keyed(
          rock(() => ground),
          EDGE,
        ),
      ),
    ).toEqual(colorsOf(rock())),
  )

  describe.each([
    ['white', [255, 255, 255]],
    ['black', [0, 0, 0]],
    ['magenta', [255, 0, 255]],
    ['green', [0, 255, 0]],
  ])('on a JPEG with a %s ground', (_, ground) => {
    test.each([
      [50, 'sprite'],
      [75, 'nearest'],
      [95, 'smooth'],
    ])('leaves no ring at quality %i with kernel=%s', async (quality, kernel) => {
      const result = await drawn(await toJpeg(disc(RED, ground), quality), { ...EDGE, w: 32, h: 33, kernel })
      const away = (color, channels) =>
        Math.hypot(...[16, 8, 0].map((shift, i) => ((color >> shift) & 255) - channels[i]))
      const colors = colorsOf(result).filter((color) => color !== undefined)
      expect(colors.filter((color) => away(color, RED) > 0.4 * away(color, ground))).toEqual([])
      expect(colors.length / (Math.PI * 12.5 ** 2)).toBeCloseTo(1, 1)
    })
  })

  test('takes the soft edge of a PNG too', async () => {
    const soft = rock((away) => Array(3).fill(Math.min(255, Math.round(200 + 400 * away))))
    const left = count(await keyed(soft, EDGE))
    expect(left).toBeLessThan(count(await keyed(soft, { ...EDGE, keyRange: 0 })))
    expect(left).toBeGreaterThanOrEqual(count(rock()))
  })

  test('keeps to a keyRange that is given', async () => {
    const image = painted(7, 7, (x, y) =>
      Array(3).fill([0, 200, 245, 255][Math.max(Math.abs(x - 3), Math.abs(y - 3))]),
    )
    const left = async (keyRange) => count(await drawn(image, { ...EDGE, keyRange }))
    expect([await left(0), await left(40), await left(200)]).toEqual([25, 9, 1])
  })

  test('leaves a picture that is cut out already, and says when there is no ground', async () => {
    expect(await convert(bird(), EDGE)).toEqual(await convert(bird()))
    expect((await convert(art('rgbw', 'komt'), EDGE)).warnings).toEqual([
      'key=edge hides nothing, as no one colour runs along the border. Give key that colour, or drop it.',
    ])
  })
})
