// A strict terminal of pixels, for what a view sends. It shares no code with tsprite.
import assert from 'node:assert/strict'
import { pixelAt } from './expected.js'
import { decodeWithSharp } from './images.js'

const TOKEN = /\x1b\[([?\d;]*)([A-Za-z])|\x1bP([^\x1b]*)\x1b\\|\x1b_G([^\x1b]*)\x1b\\|\x1bM|[^\x1b]/guy
export const [EMPTY, LETTER] = [-1, -2]

/** With `keepsUnpainted`, it lets a sixel leave pixels as they were and repeat its rows, as Conhost does. */
export class PixelScreen {
  /** By id, kitty's images that are in memory. */
  images = new Map()
  letters = new Map()
  #cursor = [0, 0]
  #upload

  constructor({ columns, rows }, cell, { keepsUnpainted = false, registers = 256, largest = Infinity } = {}) {
    Object.assign(this, {
      cell,
      keepsUnpainted,
      registers,
      largest,
      width: columns * cell.width,
      height: rows * cell.height,
    })
    this.pixels = new Int32Array(this.width * this.height).fill(EMPTY)
  }

  pixelAt = (x, y) => {
    const image = [...this.images.values()].at(-1)
    if (!image) return this.pixels[y * this.width + x]
    const isInside = x >= image.x && y >= image.y && x < image.x + image.width && y < image.y + image.height
    return isInside ? pixelAt(image, x - image.x, y - image.y) : EMPTY
  }

  async write(text) {
    let read = 0
    for (const [token, parameters, final, sixel, kitty] of text.matchAll(TOKEN)) {
      read += token.length
      if (sixel !== undefined) this.#sixel(sixel)
      else if (kitty !== undefined) await this.#kitty(kitty)
      else if (final)
        this.#sequence(
          final,
          parameters.split(';').map((each) => Number(each) || 1),
        )
      else if (token === '\x1bM') this.#cursor[1]--
      else if (token === '\b') this.#cursor[0]--
      else this.#print(token)
    }
    assert.equal(read, text.length)
  }

  #sequence(final, [first, second = 1]) {
    const [x, y] = this.#cursor
    const moves = {
      H: [second - 1, first - 1],
      A: [x, y - first],
      B: [x, y + first],
      C: [x + first, y],
      D: [x - first, y],
    }
    assert(final in moves || 'Jmhl'.includes(final), `CSI ${final} is not expected`)
    this.#cursor = moves[final] ?? this.#cursor
    if (final !== 'J') return
    this.pixels.fill(EMPTY)
    this.letters.clear()
  }

  #print(character) {
    const [column, row] = this.#cursor
    const { width, height } = this.cell
    for (let y = row * height; y < (row + 1) * height; y++)
      this.pixels.fill(LETTER, y * this.width + column * width, y * this.width + (column + 1) * width)
    if (character === ' ') this.letters.delete(`${column},${row}`)
    else this.letters.set(`${column},${row}`, character)
    this.#cursor[0]++
  }

  #sixel(text) {
    const [, ...fields] = /^0;1q"(\d+);1;(\d+);(\d+)(.*)$/.exec(text)
    const [repeats, width, height] = fields.map(Number)
    const [left, top] = [this.#cursor[0] * this.cell.width, this.#cursor[1] * this.cell.height]
    assert(repeats === 1 || this.keepsUnpainted, 'rows are repeated')
    assert(Math.max(width, height) <= this.largest, 'the image is too large')
    assert(
      top + 6 * repeats * Math.ceil(height / 6 / repeats) <= this.height - this.cell.height,
      'the image scrolls the screen',
    )
    const put = (x, y, color) => {
      assert(x < width && y < height, 'a pixel lies outside its image')
      this.pixels[(top + y) * this.width + left + x] = color
      this.letters.delete(
        `${Math.floor((left + x) / this.cell.width)},${Math.floor((top + y) / this.cell.height)}`,
      )
    }
    for (let at = 0; at < width * height && !this.keepsUnpainted; at++)
      put(at % width, Math.floor(at / width), EMPTY)
    const colors = new Map()
    let [x, y, color] = [0, 0, undefined]
    const rest = fields[3].replace(
      /#(\d+)(?:;2;(\d+);(\d+);(\d+))?|(?:!(\d+))?([?-~])|[$-]/g,
      (token, register, r, g, b, count = 1, sixel) => {
        assert(!(register >= this.registers), 'there is no such register')
        if (r)
          colors.set(
            register,
            [r, g, b].reduce((all, percent) => 256 * all + Math.round(2.55 * percent), 0),
          )
        else if (register) color = colors.get(register) ?? assert.fail('a colour is not defined')
        else if (!sixel) [x, y] = [0, token === '-' ? y + 6 * repeats : y]
        for (const end = sixel ? x + Number(count) : x; x < end; x++)
          for (let row = 0; row < 6 * repeats; row++)
            if (((sixel.charCodeAt(0) - 63) >> Math.floor(row / repeats)) & 1) put(x, y + row, color)
        return ''
      },
    )
    assert.equal(rest, '')
  }

  async #kitty(text) {
    const [control, payload = ''] = text.split(';')
    const keys = Object.fromEntries(control.split(',').map((pair) => pair.split('=')))
    assert(keys.q === '2' && payload.length <= 4096)
    if (keys.a === 'd') return void (keys.d === 'I' && this.images.delete(keys.i))
    if (keys.a === 'T') this.#upload = { id: keys.i, data: '' }
    this.#upload.data += payload
    if (keys.m === '1') return
    assert(!this.images.has(this.#upload.id), 'an id is used again before it is deleted')
    const image = await decodeWithSharp(Buffer.from(this.#upload.data, 'base64'))
    this.images.set(this.#upload.id, {
      ...image,
      x: this.#cursor[0] * this.cell.width,
      y: this.#cursor[1] * this.cell.height,
    })
  }
}
