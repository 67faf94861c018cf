// Writes small TrueType fonts, with 8 pixels of 100 units to the em.

/** Numbers of two bytes. */
export const words = (...numbers) => Buffer.from(Int16Array.from(numbers.flat(9)).buffer).swap16()

/** An outline is the x and y of each corner, in pixels, as in `'0,0 0,1 1,1'`. */
function glyph(outline) {
  if (outline === '') return Buffer.alloc(0)
  const points = outline.split(' ').map((point) => point.split(',').map((each) => 100 * each))
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]))
  const steps = (list) => list.map((each, i) => each - (list[i - 1] ?? 0))
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]
  const onCurve = Buffer.alloc(points.length, 1)
  const padding = Buffer.alloc(points.length % 2)
  return Buffer.concat([words(1, box, points.length - 1, 0), onCurve, words(steps(xs), steps(ys)), padding])
}

/** `outlines` are by character, in order, and are glyphs 1, 2 and so on. `map` is the platform and encoding of its one map. */
export function ttf(outlines, { map = [3, 1], tables: more = {} } = {}) {
  const glyphs = ['', ...Object.values(outlines)].map(glyph)
  const codes = [...Object.keys(outlines).map((each) => each.charCodeAt(0)), 0xffff]
  const segments = [codes, 0, codes, codes.map((code, i) => i + 1 - code), codes.map(() => 0)]
  let end = 0
  const tables = Object.entries({
    cmap: words(0, 1, map, 0, 12, 4, 16 + 8 * codes.length, 0, 2 * codes.length, 0, 0, 0, segments),
    glyf: Buffer.concat([...glyphs, words(0)]),
    head: words(1, 0, 0, 0, 0, 0, 0x5f0f, 0x3cf5, 0, 800, Array(17).fill(0)),
    hhea: words(1, 0, 500, 0, Array(13).fill(0), glyphs.length),
    hmtx: words(glyphs.map(() => [500, 0])),
    loca: words(
      0,
      glyphs.map(({ length }) => (end += length / 2)),
    ),
    maxp: words(0, 0x5000, glyphs.length),
    ...more,
  }).sort(([a], [b]) => (a < b ? -1 : 1))
  let start = 12 + 16 * tables.length
  const entries = tables.flatMap(([tag, { length }]) => [
    Buffer.from(tag),
    words(0, 0, 0, (start += length) - length, 0, length),
  ])
  return Buffer.concat([words(1, 0, tables.length, 0, 0, 0), ...entries, ...tables.map(([, table]) => table)])
}
