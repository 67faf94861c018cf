// Random scenes for the stage, and the picture of each frame, composed here from the images' own pixels.
import { convert } from 'tsprite'
import { Stage } from 'tsprite/stage'
import { BLANK, scene, TEXT } from '../judges/picture.js'
import { pixelAt } from './expected.js'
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
const WORDS = ['Gems: 3', 'a', 'two\nlines', '\x1b[31m', '日本語 ok']

/** The stage's cells. One is `{ pixels: [upper, lower] }` or `{ glyph, fg, bg, style }`. */
class Composition {
  constructor(columns, rows) {
    Object.assign(this, { columns, rows })
    this.cells = Array.from({ length: rows }, () =>
      Array.from({ length: columns }, () => ({ pixels: [BLANK, BLANK] })),
    )
  }

  pixelsAt(x, y) {
    const cell = this.cells[y][x]
    return cell.pixels ?? [cell.bg, cell.bg]
  }

  draw(image, { mode, chars, style }, left, top, flip = '') {
    const rows = mode === 'half' ? 2 * Math.ceil(image.height / 2) : 2 * image.height
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < image.width; column++) {
        const color = pixelAt(image, column, mode === 'half' ? row : row >> 1)
        const x = left + (flip.includes('x') ? image.width - 1 - column : column)
        const y = 2 * (chars ? Math.floor(top) : top) + (flip.includes('y') ? rows - 1 - row : row)
        if (color === undefined || !this.cells[y >> 1]?.[x]) continue
        const colors = mode === 'fg' ? { fg: color, bg: BLANK } : { fg: TEXT, bg: color }
        this.cells[y >> 1][x] = chars
          ? { glyph: chars, ...colors, style: style ? 'Underline' : '' }
          : { pixels: this.pixelsAt(x, y >> 1).with(y & 1, color) }
      }
    }
  }

  text(text, left, top, fg = TEXT, bg, bold) {
    text
      .replace('\x1b', '')
      .split('\n')
      .forEach((line, row) => {
        // An empty glyph is the right half of a double-width one.
        const glyphs = [...line].flatMap((glyph) => (glyph > '\u3000' ? [glyph, ''] : [glyph]))
        glyphs.forEach((glyph, i) => {
          const [x, y] = [left + i, top + row]
          if (!this.cells[y]?.[x]) return
          const pixels = this.pixelsAt(x, y)
          const behind = bg ?? pixels.find((color) => color !== BLANK) ?? BLANK
          this.cells[y][x] =
            glyph === ' '
              ? { pixels: bg === undefined ? pixels : [bg, bg] }
              : { glyph, fg, bg: behind, style: bold ? 'Bold' : '' }
        })
      })
  }

  /** Half of a double-width glyph shows as its background. */
  finished() {
    const isHead = (cell) => cell?.glyph > '\u3000'
    return this.cells.map((row) =>
      row.map((cell, x) => {
        if (cell.glyph === '' && isHead(row[x - 1])) return { ...row[x - 1], glyph: '' }
        return cell.glyph === '' || (isHead(cell) && row[x + 1]?.glyph !== '')
          ? { pixels: [cell.bg, cell.bg] }
          : cell
      }),
    )
  }
}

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
export async function playScene(seed, size, { frameCount = 12, dialect, hasWideText = true } = {}) {
  const random = seededRandom(seed)
  const pick = (list) => list[random(list.length)]
  const actor = async (frames, look) => ({
    frames,
    look,
    sprite: await convert(sheetOf(frames), {
      ...look,
      frame: [frames[0].width, frames[0].height],
      effort: 'fast',
    }),
    x: random(size.columns + 8) - 8,
    y: random(2 * size.rows + 8) / 2 - 4,
  })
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
  const stage = new Stage(screenOf(), {
    x: left,
    y: top,
    dialect: dialect ?? pick(['portable', 'portable', 'conhost', 'basic']),
  })
  const backdrop = scene(size)
  const camera = { x: 15, y: 5 }

  return Array.from({ length: frameCount }, (_, index) => {
    const isFresh = index === 0 || random(12) === 0
    if (isFresh && index > 0) stage.resize(screenOf())
    const composition = new Composition(stage.columns, stage.rows)
    const [dx, dy] = pick([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [3, 0], [-2, 2], [2, -1], [0, 0.5]]) // prettier-ignore
    Object.assign(camera, { x: camera.x + dx, y: camera.y + dy })
    if (random(15) > 0) {
      stage.draw(world.sprite.sequence, -camera.x, -camera.y)
      composition.draw(world.frames[0], world.look, -camera.x, -camera.y)
    }
    const draws = actors.map((each) => () => {
      Object.assign(each, { x: each.x + random(5) - 2, y: each.y + (random(5) - 2) / 2 })
      const [frame, flip] = [random(2), pick([undefined, undefined, 'x', 'y', 'xy'])]
      if (flip) stage.draw(each.sprite, each.x, each.y, { frame, flip })
      else stage.draw(each.sprite.frames[frame], each.x + 0.75, each.y)
      composition.draw(each.frames[frame], each.look, each.x, each.y, flip)
    })
    for (let count = random(3); count > 0; count--) {
      draws.splice(random(draws.length + 1), 0, () => {
        const [word, x, y] = [
          pick(hasWideText ? WORDS : WORDS.slice(0, -1)),
          pick([1, random(stage.columns + 4) - 4]),
          random(stage.rows),
        ]
        const [fg, bg, bold] = [pick([undefined, 0xffcd45]), pick([undefined, 0x102030]), random(4) === 0]
        stage.text(word, x, y, { fg: fg?.toString(16), bg: bg?.toString(16), bold })
        composition.text(word, x, y, fg, bg, bold)
      })
    }
    for (const draw of draws) draw()

    const cells = composition.finished()
    const expected = backdrop.expected.copy()
    cells.forEach((row, y) =>
      row.forEach((cell, x) => expected.set(left + x, top + y, ...(cell.pixels ?? [TEXT]))),
    )
    // The game may have left the cursor anywhere, and any colours in force.
    const text = `${isFresh ? backdrop.text : ''}\x1b[2;2H\x1b[7;31;44m${stage.flush()}`
    return { name: `scene ${seed}, frame ${index}`, text, expected, cells, left, top }
  })
}
