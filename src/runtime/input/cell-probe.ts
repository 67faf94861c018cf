// Finds the size of a cell in a terminal that has sixel but will not tell it, as Debian's xterm will not. An image with
// nothing painted moves the cursor by the cells that it would cover.
import type { Point, Size } from '../../shared/shapes.js'

/** Shares of the largest image, which fits the window. Several sizes together leave only one answer. */
const SHARES = Array.from({ length: 16 }, (_, i) => 0.9 - 0.013 * i)
/** In the screen's pixels. */
const LARGEST_CELL = 200

const probesFor = ({ width, height }: Size): Size[] =>
  SHARES.map((share) => ({ width: Math.floor(share * width), height: 6 * Math.floor((share * height) / 6) }))

/** Each probe is answered by the cursor's position. In mode 8452, that is just right of the image's last row. */
export function askByProbes(largest: Size): string {
  const probes = probesFor(largest).map(
    ({ width, height }) =>
      `\x1b[H\x1bP0;1q"1;1;${width};${height}${'-'.repeat(Math.max(0, height / 6 - 1))}!${width}?\x1b\\\x1b[6n`,
  )
  return `\x1b[?8452h${probes.join('')}\x1b[?8452l`
}

/** The size that gives all of the probes' `cursors`. Of several, the largest image may tell which fills `window`. */
export function cellByProbes(largest: Size, cursors: Point[], window: Size): Size | undefined {
  const probes = probesFor(largest)
  const lengths = Array.from({ length: LARGEST_CELL }, (_, i) => i + 1)
  const find = (side: keyof Size, cellsOf: (cursor: Point) => number): number | undefined => {
    const fitting = lengths.filter((length) =>
      probes.every((probe, i) => Math.ceil(probe[side] / length) === cellsOf(cursors[i])),
    )
    return fitting.length === 1
      ? fitting[0]
      : fitting.find((length) => length * window[side] === largest[side])
  }
  if (cursors.length !== probes.length) return undefined
  const [width, height] = [find('width', ({ x }) => x - 1), find('height', ({ y }) => y)]
  return width && height ? { width, height } : undefined
}
