// A line of text in published fonts, against FreeType and HarfBuzz as Pillow has them.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { convert } from 'tsprite'
import { describe, expect, test } from 'vitest'
import { unpack } from '../../modules/src/shared/art/packing.js'
import { unpackFont } from '../../modules/src/compiler/fonts/outlines/container.js'
import { outputOf, run, workspace } from '../support/files.js'
import { publishedFont } from '../support/fonts.js'

const PYTHON = ['python3', '/usr/bin/python3'].find(
  (each) => spawnSync(each, ['-c', 'import PIL']).status === 0,
)
const LINE = 'AVATAR Tyre, ragged LT P. Élan façade größe Ångström 17!'
const DRAW = `
import sys
from PIL import Image, ImageDraw, ImageFont
size, times, width, height, left, top = map(int, sys.argv[2:])
baseline = top + ImageFont.truetype('font.ttf', size).getmetrics()[0]
image = Image.new('L', (times * width, times * height))
font = ImageFont.truetype('font.ttf', times * size)
ImageDraw.Draw(image).text((times * left, times * baseline), sys.argv[1], 255, font, 'ls', features=['-liga'])
open('drawn', 'wb').write(image.reduce(times).tobytes())`

/** Our alphas and FreeType's, with the top left of the line at the same place. It may draw so many `times` as large. */
async function drawnByBoth(name, text, size, fontSize, times = 1) {
  const folder = await workspace({ 'font.ttf': await unpackFont(fs.readFileSync(publishedFont(name))) })
  const { width, height, pivot, packed } = await convert(publishedFont(name), { as: 'stage', text, fontSize })
  await outputOf(
    run(PYTHON, ['-c', DRAW, text, size, times, width, height, pivot.x, pivot.y], { cwd: folder.root }),
  )
  return [
    Array.from(unpack(packed, width * height), (pixel) => pixel >>> 24),
    [...fs.readFileSync(folder.path('drawn'))],
  ]
}

describe.skipIf(!PYTHON)('FreeType', () => {
  test.each([
    ['press-start-2p', 8, undefined],
    ['silkscreen', 8, undefined],
    ['tiny5', 8, undefined],
    ['jacquard-12', 21, undefined],
    ['tiny5', 24, 24],
    ['jersey-10', 56, 56],
  ])('draws %s at %d as we do in every pixel', async (name, size, fontSize) => {
    const [ours, theirs] = await drawnByBoth(name, LINE, size, fontSize)
    // Where a font's pixels overlap a little, FreeType leaves a faint fringe.
    expect(ours).toEqual(theirs.map((alpha) => (alpha < 128 ? 0 : 255)))
    expect(ours.filter(Boolean).length).toBeGreaterThan(300)
  })

  // FreeType bends small letters to fit the pixels, and sets a line by fractions of one. So it draws each alone, and large.
  test.each([...'AÉgß8'])('draws a smooth %s nearly as we do', async (letter) => {
    const [ours, theirs] = await drawnByBoth('lato', letter, 16, 16, 8)
    const sum = (values) => values.reduce((total, each) => total + each, 0)
    expect(sum(ours.map((alpha, i) => Math.abs(alpha - theirs[i]))) / sum(theirs)).toBeLessThan(0.12)
  })
})
