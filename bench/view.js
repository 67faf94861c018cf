// What a frame of a view costs on each output, beside npm's `sixel`, which is given the enlarged picture and its palette.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Canvas } from '../modules/src/shared/art/canvas.js'
import { OUTPUT } from '../modules/src/runtime/stage/output.js'
import { Stage } from '../modules/src/runtime/stage/stage.js'
import { builtTool } from '../test/judges/tools.js'
import { channels } from '../test/support/expected.js'
import { ANSWERS, displayOf } from '../test/support/view.js'
import { printTable } from './table.js'
import { race } from './timing.js'
import { hasScenes, viewScenes } from './view-scenes.js'

const PEER = 'sixel@0.16.0'
const VIEW = { width: 320, height: 180 }
const [SCALE, FRAMES, ROUNDS] = [3, 60, 7]
const WINDOWS = [
  [80, 24],
  [120, 30],
  [143, 41],
  [212, 58],
  [320, 90],
]

function loadPeer() {
  const folder = builtTool('sixel', [import.meta.filename], (cwd) => {
    fs.mkdirSync(cwd)
    fs.writeFileSync(join(cwd, 'package.json'), '{}')
    execFileSync('npm', ['install', '--silent', PEER], { cwd })
  })
  return createRequire(join(folder, 'package.json'))('sixel')
}

/** The hint is not shown, since time runs on so quickly. */
function stageFor(kind, times = 1, window = { columns: 120 * times, rows: 30 * times }) {
  let time = 0
  const view = { width: times * VIEW.width, height: times * VIEW.height }
  return displayOf(ANSWERS[kind], view, window, { now: () => (time += 1e4) }).stage
}

/** A stage that composes, and sends nothing. */
function bareStage() {
  const canvas = new Canvas(VIEW.width, VIEW.height)
  const show = (compose) => (canvas.pixels.fill(0xff << 24), compose(canvas), '')
  return { canvas, stage: new Stage({}, { units: 'pixels', [OUTPUT]: { size: VIEW, show } }) }
}

/** Gives the mean bytes of the frames after the first. */
function playAll(stage, scene, count = FRAMES) {
  let bytes = 0
  for (let t = 0; t <= count; t++) {
    scene(stage, t % 200)
    const text = stage.flush()
    if (t > 0) bytes += Buffer.byteLength(text)
  }
  return bytes / count
}

function peerInputs(scene) {
  const { canvas, stage } = bareStage()
  return Array.from({ length: 10 }, (_, t) => {
    scene(stage, t)
    stage.flush()
    const colors = canvas.pixels.map((pixel) => pixel & 0xffffff)
    const width = SCALE * VIEW.width
    const data = new Uint8Array(4 * SCALE * SCALE * colors.length).map((_, i) => {
      const color =
        colors[Math.floor((i >> 2) / width / SCALE) * VIEW.width + Math.floor(((i >> 2) % width) / SCALE)]
      return i % 4 === 3 ? 255 : color >> (16 - 8 * (i % 4))
    })
    return [data, width, SCALE * VIEW.height, [...new Set(colors)].map(channels)]
  })
}

/** Half blocks in windows that are too small for the view, beside the last one, which shows it exactly. */
async function windows(scenes) {
  const table = []
  for (const name of ['pan', 'parallax']) {
    const stages = WINDOWS.map(([columns, rows]) => stageFor('cells', 1, { columns, rows }))
    const times = await race(
      stages.map((stage) => () => playAll(stage, scenes[name])),
      ROUNDS,
    )
    const bytes = stages.map((stage) => playAll(stage, scenes[name]))
    stages.forEach((stage, i) =>
      table.push({
        scene: name,
        window: WINDOWS[i].join('x'),
        'columns used': stage.columns,
        KB: (bytes[i] / 1000).toFixed(1),
        "as a share of the exact picture's": (bytes[i] / bytes.at(-1)).toFixed(2),
        ms: (times[i] / (FRAMES + 1)).toFixed(2),
      }),
    )
  }
  printTable('The same view in half blocks', table)
}

export async function view({ corpus }) {
  if (!hasScenes(corpus)) return console.log("\nThe view's scenes need the corpus.")
  const { sixelEncode } = loadPeer()
  const scenes = await viewScenes(corpus)
  const kinds = Object.keys(ANSWERS)
  const rows = []
  for (const [name, scene] of Object.entries(scenes)) {
    const inputs = peerInputs(scene)
    const stages = [bareStage().stage, ...kinds.map((kind) => stageFor(kind))]
    const [peer, ...times] = await race(
      [
        () => inputs.forEach((each) => sixelEncode(...each)),
        ...stages.map((stage) => () => playAll(stage, scene)),
      ],
      ROUNDS,
    )
    const [composing, ...wholes] = times.map((ms) => ms / (FRAMES + 1))
    const peerMs = peer / inputs.length
    kinds.forEach((kind, i) =>
      rows.push({
        scene: name,
        output: kind,
        KB: (playAll(stages[i + 1], scene) / 1000).toFixed(1),
        'composing, ms': composing.toFixed(2),
        'encoding, ms': (wholes[i] - composing).toFixed(2),
        "npm sixel's": peerMs.toFixed(1),
        'encoding, as a share': ((wholes[i] - composing) / peerMs).toFixed(2),
        'both, as a share': (wholes[i] / peerMs).toFixed(2),
      }),
    )
  }
  printTable('A view of 320x180 in 120x30 cells of 10x20 pixels', rows)
  await windows(scenes)

  const growth = []
  for (const kind of kinds) {
    const [small, large] = [stageFor(kind), stageFor(kind, 2)]
    const [once, fourfold] = await race(
      [small, large].map((stage) => () => playAll(stage, scenes.parallax)),
      ROUNDS,
    )
    const megabytes = [500, 9500].map((count) => {
      playAll(small, scenes.parallax, count)
      globalThis.gc?.()
      const { heapUsed, arrayBuffers } = process.memoryUsage()
      return ((heapUsed + arrayBuffers) / 1e6).toFixed(1)
    })
    growth.push({
      output: kind,
      'time for four times the pixels': (fourfold / once).toFixed(1),
      'MB after 500 frames': megabytes[0],
      'after 10,000': megabytes[1],
    })
  }
  printTable('How it grows', growth)
}
