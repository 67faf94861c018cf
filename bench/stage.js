// A game's frames through the stage, and through terminal-kit's ScreenBufferHD with delta drawing.
import assert from 'node:assert/strict'
import { Writable } from 'node:stream'
import termkit from 'terminal-kit'
import { convert } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { xtermJs } from '../test/judges/libraries.js'
import { pixelAt } from '../test/support/expected.js'
import { imageOf, seededRandom } from '../test/support/images.js'
import { printTable } from './table.js'
import { race, sum } from './timing.js'

const SIZE = { columns: 120, rows: 32 }
const WORLD = { width: 480, height: 320 }
const [SPRITES, FRAMES, LONG_RUN] = [6, 100, 10_000]
const CAMERAS = {
  still: () => [0, 0],
  'panning across': (frame) => [frame, 0],
  'panning down': (frame) => [0, frame],
}

const isOpaque = ({ data }) => data.every((value, i) => i % 4 < 3 || value > 0)

/** Tiles of one size, laid at random. */
function worldOf(tiles) {
  const random = seededRandom(1)
  const { width, height } = tiles[0]
  const map = Array.from({ length: WORLD.width * WORLD.height }, () => tiles[random(tiles.length)])
  const pixel = (x, y) =>
    pixelAt(map[Math.floor(y / height) * WORLD.width + Math.floor(x / width)], x % width, y % height)
  return imageOf(
    WORLD.width,
    map.map((_, at) => pixel(at % WORLD.width, Math.floor(at / WORLD.width))),
  )
}

/** Back to front: the image's number and its cell. Whole rows, since terminal-kit has no others. */
function scene(camera, frame) {
  const bounce = (value, range) => Math.abs((value % (2 * range)) - range)
  const movers = Array.from({ length: SPRITES }, (_, i) => [
    1 + i,
    bounce(frame + 37 * i, 104),
    bounce((frame >> 1) + 9 * i, 24),
  ])
  return [[0, ...camera(frame).map((value) => -value)], ...movers]
}

/** A terminal that keeps what it is sent. */
function recorder() {
  const chunks = []
  const stream = new Writable({
    decodeStrings: false,
    write: (chunk, _, done) => done(void chunks.push(chunk)),
  })
  return Object.assign(stream, SIZE, { isTTY: true, take: () => chunks.splice(0).join('') })
}

async function byStage(images) {
  const sprites = await Promise.all(images.map((image) => convert(image, { mode: 'half', effort: 'fast' })))
  const stage = new Stage(recorder())
  return (steps) => {
    for (const [i, x, y] of steps) stage.draw(sprites[i], x, y)
    return stage.flush()
  }
}

let kitOutput, kitTerminal

function byTerminalKit(images) {
  // Each of its terminals hooks into the process for good, so there is one.
  const stdout = (kitOutput ??= recorder())
  kitTerminal ??= termkit.createTerminal({
    stdout,
    generic: 'xterm-truecolor',
    appId: 'xterm-truecolor',
    isTTY: true,
  })
  const screen = new termkit.ScreenBufferHD({ dst: kitTerminal, width: SIZE.columns, height: SIZE.rows })
  // As its own loadImage() makes them, except that a pixel is either drawn or not.
  const buffers = images.map((image) => {
    const buffer = new termkit.ScreenBufferHD({ width: image.width, height: Math.ceil(image.height / 2) })
    const color = (pixel) => ({
      r: pixel >> 16,
      g: (pixel >> 8) & 255,
      b: pixel & 255,
      a: pixel === undefined ? 0 : 255,
    })
    for (let y = 0; y < buffer.height; y++) {
      for (let x = 0; x < buffer.width; x++) {
        const attr = { color: color(pixelAt(image, x, 2 * y)), bgColor: color(pixelAt(image, x, 2 * y + 1)) }
        buffer.put({ x, y, attr }, '▀')
      }
    }
    return buffer
  })
  return (steps) => {
    for (const [i, x, y] of steps) buffers[i].draw({ dst: screen, x, y, blending: i > 0 })
    screen.draw({ delta: true })
    return stdout.take()
  }
}

function heapAfter(draw, frames) {
  for (let frame = 0; frame < frames; frame++) draw(scene(CAMERAS['panning across'], frame % 360))
  globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return ((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)
}

export async function stage({ sprites }) {
  const images = sprites.map(({ image }) => image)
  const cutOuts = images
    .filter((image) => !isOpaque(image))
    .sort(
      (a, b) =>
        Math.abs(a.width - 16) + Math.abs(a.height - 16) - Math.abs(b.width - 16) - Math.abs(b.height - 16),
    )
  const opaque = images.filter(isOpaque)
  if (cutOuts.length === 0 || opaque.length === 0)
    return console.log('\nThe stage needs an opaque tile and a sprite.')
  const movers = Array.from({ length: SPRITES }, (_, i) => cutOuts[i % cutOuts.length])
  const tileSets = groupBySize(opaque)

  const rows = []
  for (const [size, tiles] of tileSets) {
    const art = [worldOf(tiles), ...movers]
    for (const [name, camera] of Object.entries(CAMERAS)) {
      const drawers = [await byStage(art), byTerminalKit(art)]
      const play = (draw) => Array.from({ length: FRAMES }, (_, frame) => draw(scene(camera, frame)))
      const texts = drawers.map(play)
      const [ours, theirs] = await Promise.all(
        texts.map((each) => xtermJs.show([{ text: each.join('') }], SIZE)),
      )
      assert.equal(ours[0].faultAgainst(theirs[0]), undefined)
      const bytes = texts.map(
        (each) => sum(each.slice(1).map((text) => Buffer.byteLength(text))) / (FRAMES - 1),
      )
      const times = await race(
        drawers.map((draw) => () => play(draw)),
        3,
      )
      rows.push({
        tiles: `${tiles.length} of ${size}`,
        camera: name,
        bytes: Math.round(bytes[0]),
        "terminal-kit's": Math.round(bytes[1]),
        share: (bytes[0] / bytes[1]).toFixed(3),
        ms: (times[0] / FRAMES).toFixed(2),
        'its ms': (times[1] / FRAMES).toFixed(2),
      })
    }
  }
  printTable(
    `A frame of ${SIZE.columns}x${SIZE.rows} cells with ${SPRITES} moving sprites. Both end on the same picture.`,
    rows,
  )
  const draw = await byStage([worldOf(opaque.slice(0, 1)), ...movers])
  console.log(
    `\nHeap: ${heapAfter(draw, 500)} MB after 500 frames, and ${heapAfter(draw, LONG_RUN)} MB after ${LONG_RUN} more.`,
  )
}

function groupBySize(tiles) {
  const groups = new Map()
  for (const tile of tiles) {
    const size = `${tile.width}x${tile.height}`
    groups.set(size, [...(groups.get(size) ?? []), tile])
  }
  return groups
}
