// A cell's glyph and style as one number, its mark. A cell with no letter has the mark 0.

/**
 * In place of a glyph: a further cell of the cluster before it. A cluster is a grapheme that has several code points
 * or takes several cells. Each has a number above this one, where Unicode has ended.
 */
export const TAIL = 0x110000
const GLYPH_BITS = 21
const MOST_STYLES = 1 << (31 - GLYPH_BITS)
/** Far more than a language has. It bounds the memory of a game that prints whatever it is sent. */
const MOST_CLUSTERS = 100_000
const QUESTION_MARK = 0x3f

/** A grapheme that is no single code point of one cell. */
export interface Cluster {
  text: string
  cells: number
}

/** Each list of SGR parameters, and each cluster, that has been met. */
const styles = ['']
const clusters: Cluster[] = []
const clusterGlyphs = new Map<string, number>()

/** A code point, `TAIL` or a cluster's number. */
export const glyphOf = (mark: number): number => mark & ((1 << GLYPH_BITS) - 1)
/** The number of a mark's style, which is 0 for none. */
export const styleOf = (mark: number): number => mark >> GLYPH_BITS
/** A style's SGR parameters. */
export const styleText = (style: number): string => styles[style]
/** Whether a cell is any part of a cluster. */
export const isInCluster = (mark: number): boolean => glyphOf(mark) >= TAIL
/** The cluster that starts in a cell, if one does. */
export const clusterOf = (mark: number): Cluster | undefined =>
  glyphOf(mark) > TAIL ? clusters[glyphOf(mark) - TAIL - 1] : undefined

/** `style` is SGR parameters. */
export function markOf(glyph: number, style: string): number {
  if (!styles.includes(style) && styles.length < MOST_STYLES) styles.push(style)
  return glyph | (Math.max(0, styles.indexOf(style)) << GLYPH_BITS)
}

/** The number that stands for a grapheme in a mark. */
export function glyphFor(text: string, cells: number): number {
  const first = text.codePointAt(0) ?? 0
  if (cells === 1 && text === String.fromCodePoint(first)) return first
  if (!clusterGlyphs.has(text) && clusters.length < MOST_CLUSTERS)
    clusterGlyphs.set(text, TAIL + clusters.push({ text, cells }))
  return clusterGlyphs.get(text) ?? QUESTION_MARK
}
