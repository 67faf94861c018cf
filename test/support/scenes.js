// Random scenes for the stage, and the picture of each frame, composed here from the images' own pixels.
import { convert } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { scene, TEXT } from '../judges/picture.js'
import { Composition } from './composition.js'
import { imageOf, seededRandom, sheetOf } from './images.js'

const PALETTE = [0xff0000, 0, 0xc86432, 0x1496a0, 0xffffff, 0x0000ff, 0x336633, 0x808080]
const LOOKS = [
  ...['portable', 'conhost', 'basic', 'rows'].map((dialect) => ({ mode: 'half', dialect })),
  { mode: 'half', block: true },
  { mode: 'bg' },
  { mode: 'bg', dialect: 'conhost', reset: false },
  { mode: 'fg' },
  { mode: 'fg', chars: '#', style: 'underline' },
  { mode: 'bg', chars: '░' },
]
const narrow = (text) => [...text].map((glyph) => [glyph, 1])
/** What a game writes, and its lines as graphemes with their cells. */
const WORDS = [
  ['Gems: 3', narrow('Gems: 3')],
  ['a', narrow('a')],
  ['two\nlines', narrow('two'), narrow('lines')],
  ['\x1b[1;31mred\x1b[m', narrow('red')],
]
// prettier-ignore
const CLUSTERS = [
  ['日本 ok', [['日', 2], ['本', 2], ...narrow(' ok')]],
  ['ผู้เล่น', [['ผู้', 1], ['เ', 1], ['ล่', 1], ['น', 1]]],
  ['जीतें!', [['जी', 2], ['तें', 1], ['!', 1]]],
  ['🇸🇪🇫🇮a', [['🇸🇪', 2], ['🇫🇮', 2], ['a', 1]]],
  ['❤️x😀', [['❤️', 2], ['x', 1], ['😀', 2]]],
  ['👩‍🚀y😀', [['👩‍🚀', 4], ['y', 1], ['😀', 2]]],
]
const hex = (color) => color?.toString(16).padStart(6, '0')

function randomImage(random, width, height, holes) {
  const colors = []
  for (let at = 0; at < width * height; at++) {
    const fresh = random(100) < holes ? undefined : PALETTE[random(PALETTE.length)]
    colors.push(at > 0 && random(3) > 0 ? colors[at - (at >= width && random(2) ? width : 1)] : fresh)
  }
  return imageOf(width, colors)
}

/**
 * Plays a seeded game on a screen of `size`, which shows a backdrop. Each frame has the `text` to write, the stage's
 * `cells` and where they are, and the `expected` picture of the whole screen.
 */
export async function playScene(seed, size, { frameCount = 12, dialect, spillsInk, joinsEmoji } = {}) {
  const random = seededRandom(seed)
  const pick = (list) => list[random(list.length)]
  const actor = async (frames, look) => {
    const [{ width, height }] = frames
    const pivot = { x: random(width + 1), y: random(height + 1) }
    const options = { ...look, frame: [width, height], pivot: [pivot.x, pivot.y], delay: 50, effort: 'fast' }
    const sprite = await convert(sheetOf(frames), options)
    return { frames, look, pivot, sprite, x: random(size.columns + 8) - 8, y: random(2 * size.rows + 8) - 8 }
  }
  const world = await actor(
    [randomImage(random, size.columns + 30, 2 * size.rows + 20, pick([0, 0, 20]))],
    pick(LOOKS.slice(0, 7)),
  )
  const actors = []
  for (let count = random(5); count > 0; count--) {
    const [width, height] = [1 + random(12), 1 + random(10)]
    actors.push(
      await actor(
        [0, 1].map(() => randomImage(random, width, height, 35)),
        pick(LOOKS),
      ),
    )
  }

  // A terminal, a terminal with an offset, or a plain size anywhere on the screen.
  const kind = random(3)
  const [left, top] = kind === 0 ? [0, 0] : [pick([0, random(6)]), random(4)]
  const screenOf = () =>
    kind < 2
      ? { ...size, write() {} }
      : { columns: size.columns - left - pick([0, random(9)]), rows: size.rows - top - pick([0, random(5)]) }
  // The scene counts pixels, whatever the stage counts.
  const units = pick(['cells', 'pixels'])
  const down = (pixels) => (units === 'cells' ? pixels / 2 : pixels)
  const stage = new Stage(screenOf(), {
    units,
    x: left,
    y: top,
    dialect: dialect ?? pick(['portable', 'portable', 'conhost', 'basic']),
  })
  const backdrop = scene(size)
  const camera = { x: 15, y: 10 }

  return Array.from({ length: frameCount }, (_, index) => {
    const isFresh = index === 0 || random(12) === 0
    if (isFresh && index > 0) stage.resize(screenOf())
    const composition = new Composition(stage.columns, stage.rows)
    const [dx, dy] = pick([[0, 0], [1, 0], [-1, 0], [0, 2], [0, -2], [3, 0], [-2, 4], [2, -2], [0, 1]]) // prettier-ignore
    Object.assign(camera, { x: camera.x + dx, y: camera.y + dy })
    if (random(15) > 0) {
      stage.draw(world.sprite.sequence, -camera.x, down(-camera.y))
      composition.draw(world.frames[0], world.look, -camera.x, -camera.y)
    }
    const draws = actors.map((each) => () => {
      Object.assign(each, { x: each.x + random(5) - 2, y: each.y + random(5) - 2 })
      const frame = random(2)
      const [flip, tint] = [pick([undefined, 'x', 'y', 'xy']), pick([undefined, undefined, 0x20c0ff])]
      const [amount, opacity] = [pick([undefined, 0.25]), pick([undefined, undefined, 0, 0.5, 0.75])]
      const pivot = pick([undefined, each.pivot])
      if (random(4) === 0) {
        stage.draw(each.sprite.frames[frame], each.x + 0.75, down(each.y))
        return composition.draw(each.frames[frame], each.look, each.x, each.y)
      }
      const when = pick([{ frame }, { time: 100 * random(9) + 50 * frame + random(50) }])
      const pose = { ...when, flip, anchor: pivot && 'pivot', tint: hex(tint), amount, opacity }
      stage.draw(each.sprite, each.x, down(each.y), pose)
      composition.draw(each.frames[frame], each.look, each.x, each.y, { flip, pivot, tint, amount, opacity })
    })
    const write = () => {
      const [word, ...lines] = pick(random(2) ? CLUSTERS.slice(0, joinsEmoji ? -1 : undefined) : WORDS)
      const [x, y] = [pick([1, random(stage.columns + 4) - 4]), random(2 * stage.rows)]
      const [fg, bg] = [pick([undefined, 0xffcd45]), pick([undefined, 0x102030])]
      const look = { bold: random(4) === 0, align: pick([undefined, undefined, 'center', 'right']) }
      stage.text(word, x, down(y), { ...look, fg: hex(fg), bg: hex(bg) })
      composition.text(lines, x, y, { ...look, fg, bg })
    }
    const fill = () => {
      const [x, y] = [random(stage.columns) - 9, random(2 * stage.rows) - 9]
      const [width, height, opacity] = [random(40), random(30), pick([undefined, 0.25, 0.5])]
      stage.fill(x, down(y), width, down(height), '4080c0', opacity)
      composition.fill(x, y, width, height, 0x4080c0, opacity)
    }
    for (let count = random(4); count > 0; count--)
      draws.splice(random(draws.length + 1), 0, pick([write, write, fill]))
    for (const draw of draws) draw()

    const cells = composition.finished()
    const expected = backdrop.expected.copy()
    cells.forEach((row, y) =>
      row.forEach((cell, x) => expected.set(left + x, top + y, ...(cell.pixels ?? [TEXT]))),
    )
    if (spillsInk)
      cells.forEach((row, y) =>
        row.forEach(
          ({ glyph }, x) =>
            /[\p{sc=Thai}\p{sc=Devanagari}]/u.test(glyph) && expected.set(left + x + 1, top + y, TEXT),
        ),
      )
    // The game may have left the cursor anywhere, and any colours in force.
    const text = `${isFresh ? backdrop.text : ''}\x1b[2;2H\x1b[7;31;44m${stage.flush()}`
    return { name: `scene ${seed}, frame ${index}`, text, expected, cells, left, top }
  })
}
