// What sixel pictures should show, and a strict reader of them.
import assert from 'node:assert/strict'
import { channels, pixelAt } from './expected.js'

/** A colour after its way through whole percents. */
export const throughPercent = (color) =>
  channels(color).reduce(
    (all, level) => 256 * all + Math.round((Math.round((level * 100) / 255) * 255) / 100),
    0,
  )

/** Calls `put(x, y, colour)` for each pixel that an image should paint. */
export function eachPixelOf(image, scale, put) {
  for (let y = 0; y < image.height * scale; y++) {
    for (let x = 0; x < image.width * scale; x++) {
      const color = pixelAt(image, Math.floor(x / scale), Math.floor(y / scale))
      if (color !== undefined) put(x, y, throughPercent(color))
    }
  }
}

/** The colour of each pixel that an image should paint, by "x,y". */
export function pixelMapOf(image, scale = 1) {
  const pixels = new Map()
  eachPixelOf(image, scale, (x, y, color) => pixels.set(`${x},${y}`, color))
  return pixels
}

/** Paints a string over such a map. It refuses all that a sprite's string should not have. */
export function readSixel(text, pixels = new Map()) {
  if (text === '') return pixels
  const [, repeats = 1, data] =
    /^(?:\x1b7)?\x1bP(?:9;1q|;1q"(\d);1)([^\x1b]*)\x1b\\(?:\x1b8)?$/.exec(text) ??
    assert.fail(JSON.stringify(text))
  const registers = new Map()
  let [x, top, color] = [0, 0, undefined]
  const rest = data.replace(
    /#(\d+)(?:;2;(\d*);(\d*);(\d*))?|(?:!(\d+))?([?-~])|[$-]/g,
    (token, register, ...groups) => {
      const [count = 1, character] = groups.slice(3)
      if (register) {
        assert(
          register < 256 && registers.has(register) === (groups[0] === undefined),
          'a colour is defined twice or never',
        )
        if (groups[0] !== undefined)
          registers.set(
            register,
            groups.slice(0, 3).reduce((all, percent) => 256 * all + Math.round((percent * 255) / 100), 0),
          )
        color = registers.get(register)
      } else if (character) {
        for (const end = x + Number(count); x < end; x++)
          for (let y = 0; y < 6 * repeats; y++)
            if (((character.charCodeAt(0) - 63) >> Math.floor(y / repeats)) & 1)
              pixels.set(`${x},${top + y}`, color)
      } else {
        x = 0
        if (token === '-') top += 6 * repeats
      }
      return ''
    },
  )
  assert.equal(rest, '')
  return pixels
}
