// What `tsprite watch` says above and under the picture.
import { CMD_LINE_LIMIT, counted, grouped } from '../../compiler/limits.js'
import { isLevel } from '../../shared/art/level.js'
import type { FileSelector } from './files/selector.js'
import { type Line, lineOf, cellsIn } from './lines.js'
import type { Moment, OpenFile } from './open-file.js'
import type { StringView } from './string-view.js'

const GAP = '  '
/** For one message, or for the import. */
const MOST_ROWS = 3

/** All that the lines tell of. */
export interface Situation {
  selector: FileSelector
  /** There is none before the first file has compiled. */
  file: OpenFile | undefined
  showsString: boolean
  columns: number
}

/** An error, or else a warning, with the import that it advises. `fault` is why the string cannot be shown here. */
export function messageLines({ selector, file, showsString, columns }: Situation, fault?: string): Line[] {
  const problem = selector.shown?.problem ?? file?.strings.problem ?? fault
  if (problem) return [lineOf(problem, 'error', columns, 2 * MOST_ROWS)]
  if (!file) return []
  const { subject } = file
  const isAdvice = (warning: string): boolean => subject.betterImport(warning, true) !== undefined
  const ofStrings = file.strings.strings?.warnings ?? []
  // That a string could be much shorter is worth knowing also while the pixels show.
  const isOfStrings = showsString || (subject.warnings.length === 0 && ofStrings.some(isAdvice))
  const warnings = isOfStrings ? ofStrings : subject.warnings
  const warning = warnings.find(isAdvice) ?? warnings.at(0)
  if (warning === undefined) return []
  const heading = warnings.length > 1 ? `1 of ${warnings.length} warnings` : 'Warning'
  const line = lineOf(`${heading}: ${warning}`, 'warning', columns, MOST_ROWS)
  const better = subject.betterImport(warning, isOfStrings)
  return better ? [line, lineOf(`Better: ${better}`, 'plain', columns, MOST_ROWS)] : [line]
}

function sizeText({ subject: { compiled }, strings: { strings } }: OpenFile, showsString: boolean): string {
  const metrics = isLevel(compiled) ? undefined : compiled.metrics
  if (metrics) return `${counted(Object.keys(metrics.glyphs).length, 'glyph')}, ${metrics.lineHeight} high`
  return showsString && strings
    ? `${strings.width}x${strings.height} cells`
    : `${compiled.width}x${compiled.height}`
}

function lengthText({ characters, isAsked, problem }: StringView, isForBatch: boolean): string {
  if (characters !== undefined)
    return isForBatch
      ? `${grouped(characters)} of cmd.exe's ${grouped(CMD_LINE_LIMIT)} characters`
      : counted(characters, 'character')
  if (problem) return ''
  return isAsked ? 'counting characters' : 's counts its characters'
}

/** A path that is too long loses its start. */
function shortened(path: string, width: number): string {
  if (cellsIn(path) <= width) return path
  const kept = [...path].slice(-width)
  while (cellsIn(kept.join('')) >= width) kept.shift()
  return `…${kept.join('')}`
}

/** The name, the size, the colours and the length, and under them the import. */
export function factLines({ selector, file, showsString, columns }: Situation, emptyText: string): Line[] {
  if (!file) {
    const text = selector.entries.length > 0 ? (selector.shown?.label ?? '') : emptyText
    return [lineOf(text, 'bar', columns, MOST_ROWS)]
  }
  const { label, subject, strings: view } = file
  const { colors } = showsString && view.strings && 'colors' in view.strings ? view.strings : subject
  const facts = [
    '',
    sizeText(file, showsString),
    counted(colors, 'colour'),
    lengthText(view, subject.isAsset),
  ].join(GAP)
  const isSplit = subject.isAsset && (view.characters ?? 0) > CMD_LINE_LIMIT
  const name = shortened(label, Math.max(12, columns - cellsIn(facts)))
  return [
    lineOf(name + facts, isSplit ? 'warning' : 'bar', columns),
    lineOf(subject.imports[showsString ? 'string' : 'pixels'], 'plain', columns, MOST_ROWS),
  ]
}

/** Each key that does something here, with what it has chosen. Those that do not fit are left out, but never the last. */
export function keysLine(
  { selector, file, showsString, columns }: Situation,
  { tag, frame }: Moment,
  zoom: number,
): Line {
  const { index, entries } = selector
  const frames = file?.sprite?.delays.length ?? 1
  const isAlone = file?.sprite && file.playback.hasChosen(file.sprite)
  const keys = [
    entries.length > 1 && `n/p file ${index + 1}/${entries.length}`,
    tag !== undefined && `t tag ${tag}${isAlone ? '' : ' (all)'}`,
    frames > 1 && `,/. frame ${String(frame).padStart(String(frames - 1).length)}`,
    showsString ? 's pixels' : 's string',
    !showsString && `+/- zoom ${zoom < 1 ? `1/${1 / zoom}` : zoom}`,
    'b backdrop',
    frames > 1 ? `space ${file?.playback.isHeld ? 'play' : 'stop'}` : 'arrows pan',
    'q quit',
  ].filter((each) => each !== false)
  while (keys.length > 1 && cellsIn(keys.join(GAP)) > columns) keys.splice(-2, 1)
  return lineOf(keys.join(GAP), 'faint', columns)
}
