import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pixelAt } from './expected.js'
import { decodeWithSharp, imageOf } from './images.js'

/** A folder with sprites/, sheets/, formats/ and baseline.csv. Tests that need it skip without it. */
export const CORPUS =
  process.env.TSPRITE_CORPUS && existsSync(process.env.TSPRITE_CORPUS)
    ? process.env.TSPRITE_CORPUS
    : undefined

export function corpusFiles(folder) {
  if (!CORPUS) return []
  const names = readdirSync(join(CORPUS, folder)).filter((name) => name !== 'ref')
  return names.sort().map((name) => ({ name, path: join(CORPUS, folder, name) }))
}

/** The frames of a sheet whose name gives their size, as in run.16x22.png. */
export async function sheetFrames(path) {
  const [width, height] = /(\d+)x(\d+)\.png$/.exec(path).slice(1).map(Number)
  const sheet = await decodeWithSharp(path)
  const columns = sheet.width / width
  return Array.from({ length: (columns * sheet.height) / height }, (_, i) => {
    const [left, top] = [(i % columns) * width, Math.floor(i / columns) * height]
    const pixel = (_, at) => pixelAt(sheet, left + (at % width), top + Math.floor(at / width))
    return imageOf(width, Array.from({ length: width * height }, pixel))
  })
}

/** The peers' sizes, by file name. */
export function readBaseline(folder) {
  const [columns, ...rows] = readFileSync(join(folder, 'baseline.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
  return new Map(
    rows.map((row) => [row[0], Object.fromEntries(columns.map((column, i) => [column, Number(row[i])]))]),
  )
}

const shorterOriginal = (row) => Math.min(row.original_save, row.original_cursor)

/** Each set of options that is measured, and the peer's size to hold it against. */
export const VARIANTS = [
  { name: 'default', options: {}, peer: shorterOriginal },
  { name: 'effort=fast', options: { effort: 'fast' }, peer: shorterOriginal },
  { name: 'effort=max', options: { effort: 'max' }, peer: shorterOriginal },
  { name: 'threshold=20', options: { threshold: 20 }, peer: (row) => row.original_threshold20 },
  { name: 'colors=16', options: { colors: 16 }, peer: (row) => row.original_16 },
  { name: 'mode=fg', options: { mode: 'fg' }, peer: (row) => row.original_fg },
  { name: 'mode=half', options: { mode: 'half' }, peer: (row) => row.chafa_half },
]
export const MEASURED_DIALECTS = ['portable', 'conhost']

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
