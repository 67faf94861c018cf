// What a stage should show, worked out from the images' own pixels. Nothing here uses tsprite's code.
import { BLANK, TEXT } from '../judges/picture.js'
import { channels, pixelAt } from './expected.js'

/** The docs say that the terminal's own colours are mixed as light grey and black. */
function mixed(from, to, share) {
  if (share === 0 || share === 1) return share === 0 ? from : to
  const [a, b] = [from, to].map((color) => channels(color === BLANK ? 0 : color === TEXT ? 0xcccccc : color))
  return a.reduce((color, value, i) => 256 * color + Math.round(value + (b[i] - value) * share), 0)
}

/**
 * A cell is `{ pixels: [upper, lower] }` or `{ glyph, fg, bg, style, cells }`. An empty glyph is a further cell of
 * the one before. All positions here count pixels.
 */
export class Composition {
  constructor(columns, rows) {
    this.cells = Array.from({ length: rows }, () =>
      Array.from({ length: columns }, () => ({ pixels: [BLANK, BLANK] })),
    )
  }

  pixelsAt(x, row) {
    const cell = this.cells[row][x]
    return cell.pixels ?? [cell.bg, cell.bg]
  }

  /** An opaque pixel takes a glyph away. Under any other it stays, with its foreground as the upper half. */
  paint(x, y, color, opacity = 1) {
    const cell = this.cells[y >> 1]?.[x]
    if (!cell || y < 0) return
    const side = y & 1 ? 'bg' : 'fg'
    if (!cell.pixels && opacity < 1) cell[side] = mixed(cell[side], color, opacity)
    else {
      const pixels = this.pixelsAt(x, y >> 1)
      this.cells[y >> 1][x] = { pixels: pixels.with(y & 1, mixed(pixels[y & 1], color, opacity)) }
    }
  }

  fill(left, top, width, height, color, opacity) {
    for (let y = top; y < top + height; y++)
      for (let x = left; x < left + width; x++) this.paint(x, y, color, opacity)
  }

  /** `pivot` is in the image's own pixels. */
  draw(image, { mode, chars, style }, left, top, { flip = '', pivot, tint, amount = 1, opacity = 1 } = {}) {
    const stretch = mode === 'half' ? 1 : 2
    const rows = stretch * image.height
    const place = (at, length, axis, about) => {
      if (pivot) return flip.includes(axis) ? about - 1 - at : at - about
      return flip.includes(axis) ? length - 1 - at : at
    }
    const tinted = (color) => (tint === undefined ? color : mixed(color, tint, amount))
    for (let row = 0; row < rows && opacity > 0; row++) {
      for (let column = 0; column < image.width; column++) {
        const color = pixelAt(image, column, Math.floor(row / stretch))
        const x = left + place(column, image.width, 'x', pivot?.x)
        const y = (chars ? top & ~1 : top) + place(row, rows, 'y', pivot?.y * stretch)
        if (color === undefined || !this.cells[y >> 1]?.[x]) continue
        if (!chars) this.paint(x, y, tinted(color), opacity)
        else if (y % 2 === 0) {
          const over = (own) => mixed(this.pixelsAt(x, y >> 1)[1], tinted(own), opacity)
          const colors = mode === 'fg' ? { fg: over(color), bg: BLANK } : { fg: over(TEXT), bg: over(color) }
          this.cells[y >> 1][x] = { glyph: chars, ...colors, style: style ? 'Underline' : '', cells: 1 }
        }
      }
    }
  }

  /** Each line is a list of graphemes, each with the cells that it takes. */
  text(lines, left, top, { fg = TEXT, bg, bold, align }) {
    lines.forEach((line, row) => {
      const parts = line.flatMap(([glyph, cells]) => [
        { glyph, cells },
        ...Array(cells - 1).fill({ glyph: '' }),
      ])
      const start = left - Math.ceil({ right: 1, center: 0.5, left: 0 }[align ?? 'left'] * parts.length)
      parts.forEach((part, i) => {
        const [x, y] = [start + i, (top >> 1) + row]
        if (!this.cells[y]?.[x]) return
        const pixels = this.pixelsAt(x, y)
        const behind = bg ?? pixels.find((color) => color >= 0) ?? BLANK
        this.cells[y][x] =
          part.glyph === ' '
            ? { pixels: bg === undefined ? pixels : [bg, bg] }
            : { ...part, fg, bg: behind, style: bold ? 'Bold' : '' }
      })
    })
  }

  /** A grapheme that has lost a cell shows as its background. */
  finished() {
    return this.cells.map((row) => {
      let head
      return row.map((cell, x) => {
        if (cell.glyph === '' && x < head?.end) return { ...head.cell, glyph: '' }
        if (cell.pixels) return cell
        const rest = row.slice(x + 1, x + cell.cells).filter((each) => each.glyph === '')
        if (cell.glyph === '' || rest.length < cell.cells - 1) return { pixels: [cell.bg, cell.bg] }
        head = { cell, end: x + cell.cells }
        return cell
      })
    })
  }
}
