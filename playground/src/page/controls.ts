// The form above the gallery, and the options that it stands for.
import { withPairs } from '../../../src/compiler/output/import-line.ts'
import { find } from './find.ts'
import type { Source } from './source.ts'

const SHEET_DELAY_MS = 160
const SIXEL_SCALE = 6
/** In pixels: the longest side that is shown as it is, and the side to which a longer one is shrunk from the start. */
const SIDES = { still: { most: 240, shrunk: 96 }, animated: { most: 64, shrunk: 48 } }

export const form = find<HTMLFormElement>('#controls')

/** One that is disabled is missing. */
export type Controls = Record<'size' | 'mode', string> &
  Partial<Record<'colors' | 'threshold' | 'filter' | 'square', string>>

const control = (name: keyof Controls): HTMLInputElement => find(`[name=${name}]`, form)

/** Disables what does not apply, and puts the sliders' values beside them. */
export function refreshControls(): void {
  const mode = control('mode').value
  control('colors').disabled = mode === 'sixel'
  control('square').disabled = mode === 'sixel' || mode === 'half'
  const hasNoColors = mode !== 'sixel' && control('colors').value === 'none'
  control('threshold').disabled = control('filter').disabled = hasNoColors
  for (const name of ['size', 'threshold'] as const) find(`#${name}`).textContent = control(name).value
}

/** What is chosen, of the controls that apply. */
export function readControls(): Controls {
  refreshControls()
  return Object.fromEntries(new FormData(form)) as Controls
}

/** Only what differs from the defaults, as one would type it. `taken` has the pairs of the advice that the visitor has taken. */
export function queryFor(file: string, source: Source, controls: Controls, taken: string[]): string[] {
  const { size, mode, square, colors = 'truecolor', threshold = '0', filter = 'none' } = controls
  const [, frame, ...sides] = /\.((\d+)x(\d+))\.\w+$/i.exec(file) ?? []
  const advised = new URLSearchParams(taken.join('&'))
  const width = Number(advised.get('w') ?? sides[0] ?? source.width)
  const height = Number(advised.get('h') ?? sides[1] ?? source.height)
  const { most, shrunk } = source.isAnimated || frame ? SIDES.animated : SIDES.still
  const isLarge = Math.max(width, height) > most
  const share = (Number(size) / 100) * (isLarge ? shrunk / Math.max(width, height) : 1)
  const pairs = [
    frame && `frame=${frame}&delay=${SHEET_DELAY_MS}`,
    width > 0 && share !== 1 && `w=${Math.max(1, Math.round(width * share))}&h=auto`,
    isLarge && 'kernel=sprite',
    mode === 'sixel' ? `scale=${SIXEL_SCALE}` : square && 'scale=2x1',
    filter !== 'none' && `filter=${filter}`,
    colors !== 'truecolor' && `colors=${colors}`,
    threshold !== '0' && `threshold=${threshold}`,
    mode !== 'bg' && `mode=${mode}`,
  ]
  return withPairs(
    taken,
    pairs.flatMap((pair) => (typeof pair === 'string' ? pair.split('&') : [])),
  )
}
