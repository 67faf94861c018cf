// What a frame costs the game and the terminal together, on the stage and in OpenTUI.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import xterm from '@xterm/headless'
import { convert } from 'tsprite'
import { pictureOfXterm } from '../../test/judges/libraries.js'
import { builtTool } from '../../test/judges/tools.js'
import { pixelAt } from '../../test/support/expected.js'
import { imageOf } from '../../test/support/images.js'
import { printTable } from '../table.js'
import { median, sum, timed } from '../timing.js'
import { CAMERAS, FRAMES, MOVERS, sceneOf, SIZES } from './scenes.js'

const PEER = ['@opentui/core@0.5.10', 'bun@1.5.0']
const PLAYER = join(import.meta.dirname, 'player.js')
/** In the corpus. With other sprites, each size of opaque ones is a set of tiles. */
const NAMED = {
  tiles: [['dcss-tile-brick', 'dcss-tile-moss', 'dcss-tile-water'], ['0x72-tile-floor']],
  tree: 'dcss-tree1-red',
  movers: ['pixelboy-ninja', 'pixelboy-goblin', '0x72-skeleton', '0x72-imp', '0x72-chest', '0x72-knight'],
}

const installPeer = () =>
  builtTool('opentui', [import.meta.filename], (cwd) => {
    fs.mkdirSync(cwd)
    fs.writeFileSync(join(cwd, 'package.json'), '{}')
    execFileSync('npm', ['install', '--silent', ...PEER], { cwd })
  })

const pictureOf = (image) => ({
  width: image.width,
  height: image.height,
  pixels: Array.from(
    { length: image.width * image.height },
    (_, at) => pixelAt(image, at % image.width, Math.floor(at / image.width)) ?? -1,
  ),
})

function artOf(sprites) {
  const byName = new Map(sprites.map(({ name, image }) => [name.replace(/\.\w+$/, ''), pictureOf(image)]))
  const named = (name) => byName.get(name)
  if (Object.values(NAMED).flat(2).every(named))
    return NAMED.tiles.map((names) => ({
      name: names[0],
      tiles: names.map(named),
      tree: named(NAMED.tree),
      movers: NAMED.movers.map(named),
    }))
  const isOpaque = ({ pixels }) => !pixels.includes(-1)
  const cutOuts = [...byName.values()].filter((each) => !isOpaque(each)).sort((a, b) => a.width - b.width)
  const movers = Array.from({ length: MOVERS }, (_, i) => cutOuts[i % cutOuts.length])
  const tiles = [...byName].filter(([, each]) => isOpaque(each) && cutOuts.length > 0).slice(0, 2)
  return tiles.map(([name, tile]) => ({ name, tiles: [tile], tree: cutOuts.at(-1), movers }))
}

/** Plays a scene in a process of its own, and then what that printed in xterm.js. */
async function measure([program, renderer], scenePath, { columns, rows }) {
  const outPath = `${scenePath}.out`
  const out = fs.openSync(outPath, 'w')
  const env = { ...process.env, TERM: 'xterm-256color', COLORTERM: 'truecolor' }
  // Detached, it has no terminal to ask questions of.
  const { stderr } = spawnSync(program, [PLAYER, renderer, scenePath], {
    env,
    stdio: ['pipe', out, 'pipe'],
    detached: true,
  })
  fs.closeSync(out)
  const { first, firstWait, start, end, ms } = JSON.parse(
    /^\{"first.*/m.exec(stderr)?.[0] ?? assert.fail(String(stderr)),
  )
  const bytes = fs.readFileSync(outPath).subarray(0, end)
  fs.rmSync(outPath)
  const terminal = new xterm.Terminal({
    cols: columns,
    rows,
    allowProposedApi: true,
    scrollback: 0,
    logLevel: 'off',
  })
  const times = []
  for (let round = 0; round < 3; round++)
    times.push(await timed(() => new Promise((done) => terminal.write(bytes, done))))
  const parsing = median(times) / FRAMES
  return {
    first,
    firstWait,
    ms,
    parsing,
    whole: ms + parsing,
    bytes: (end - start) / (FRAMES - 1),
    picture: pictureOfXterm(terminal),
  }
}

export async function frames({ sprites }) {
  const folder = installPeer()
  const players = [[process.execPath, 'stage'], [join(folder, 'node_modules/.bin/bun'), 'opentui']] // prettier-ignore
  const scenePath = join(folder, 'scene.json')
  const compiled = ({ width, pixels }) =>
    convert(
      imageOf(
        width,
        pixels.map((color) => (color < 0 ? undefined : color)),
      ),
      { as: 'stage' },
    )

  for (const art of artOf(sprites)) {
    const rows = []
    const shares = []
    for (const size of SIZES) {
      const arts = await Promise.all(sceneOf(size, art, CAMERAS.still).pictures.map(compiled))
      for (const [name, camera] of [...Object.entries(CAMERAS), ['fade', CAMERAS.still]]) {
        const isFading = name === 'fade'
        fs.writeFileSync(
          scenePath,
          JSON.stringify({ ...sceneOf(size, art, camera), sprites: arts, isFading }),
        )
        const ours = await measure(players[0], scenePath, size)
        const theirs = await measure(players[1], scenePath, size)
        // The two may round a faded colour differently.
        if (!isFading) assert.equal(ours.picture.faultAgainst(theirs.picture), undefined)
        if (!isFading) shares.push(ours.whole / theirs.whole)
        const times = ({ ms, parsing }) => `${ms.toFixed(2)} + ${parsing.toFixed(2)}`
        rows.push({
          scene: `${size.columns}x${size.rows} ${name}`,
          bytes: Math.round(ours.bytes),
          "OpenTUI's": Math.round(theirs.bytes),
          ms: times(ours),
          'its ms': times(theirs),
          share: (ours.whole / theirs.whole).toFixed(2),
          'first frame, CPU': Math.round(ours.first),
          'by the clock': Math.round(ours.firstWait),
        })
      }
    }
    printTable(
      `A frame over ${art.name}: the game's CPU + xterm.js's time. Both end on the same picture.`,
      rows,
    )
    const mean = Math.exp(sum(shares.map(Math.log)) / shares.length)
    console.log(
      `\nLess the fades: ${mean.toFixed(2)} as a geometric mean, and at most ${Math.max(...shares).toFixed(2)}.`,
    )
  }
}
