// `scene.draw`, `scene.sprite` and `scene.number`: each adds a string to the frame.
import { ESC } from '../../encode/print/spelling.js'
import type { Size } from '../../../shared/shapes.js'
import {
  callHelper,
  compute,
  copy,
  HOME,
  ifNegative,
  negativePart,
  numberOf,
  SCRATCH_PAGE,
  when,
} from './notation.js'
import { ECHO_ROOM, FULL } from './show.js'

/** What a command is made for. */
export interface Target {
  window: Size
  hasPages: boolean
  /** Whether cmd reads a FOR variable within `!…!`. That of Windows does, and Wine's does not. */
  readsIndexes: boolean
}

/** What is to be drawn. All but `text` are expressions for SET /A. */
interface Thing {
  text: string
  /** From the view's top left. */
  x: string
  y: string
  width: string
  height: string
  /** No less than the characters of `text`. */
  length: string
  /** Whether it has a place in the level, where the camera may follow it. */
  isInLevel: boolean
}

/** Steps that leave `$n` negative if nothing is to be drawn, and then what the frame gains. */
interface Placement {
  steps: string[]
  text: string
  /** The most characters that `text` has besides the thing's own. */
  extraLength: number
}

/** The most that a cell takes in practice: two colours and a glyph. */
const CELL_LENGTH = 40

const ifInView = (step: string): string => when('{n} geq 0', step)

const IN_LEVEL = {
  x: `${numberOf('x')}-scene.left`,
  y: `${numberOf('y')}-scene.top`,
  width: numberOf('w'),
  height: numberOf('h'),
  isInLevel: true,
}

/**
 * Copies what lies under the sprite to the scratch page, draws it there, and copies back the part that is in view. So
 * a sprite that starts left of the view is cut, which no string could do by itself:
 *
 *     the view     scratch, copied     scratch, drawn     the view again
 *     |abcd        ??ab                /--b               |-bcd
 *     |efgh        ??ef                \---               |--gh
 */
function placeOnPages(thing: Thing, window: Size): Placement {
  // In the sprite, `near` is the first cell in view and `far` the last. `shift` leads from there to the view.
  const clipped = (shift: string, length: string, view: number, near: string, far: string): string[] => [
    `${near}=1-${negativePart(shift)}`,
    `${far}=${length}+${negativePart(`${view}-${shift}-${length}`)}`,
    `${near}2=${near}+${shift}`,
    `${far}2=${far}+${shift}`,
  ]
  const numbers = compute(
    `$x=${thing.x}`,
    `$y=${thing.y}`,
    ...clipped('$x', thing.width, window.width, '$l', '$r'),
    ...clipped('$y', thing.height, window.height, '$t', '$b'),
    '$n=$r-$l|$b-$t',
  )
  const under = copy(['{t2}', '{l2}', '{b2}', '{r2}', ''], ['{t}', '{l}', SCRATCH_PAGE])
  const back = copy(['{t}', '{l}', '{b}', '{r}', SCRATCH_PAGE], ['{t2}', '{l2}'])
  return { steps: [numbers], text: `${under}${HOME}${thing.text}${back}`, extraLength: 80 }
}

/**
 * Leaves out a sprite that does not fit. But one that lies under the camera is pushed into the view, so that a hero stays
 * in sight. Then `$n` is 1. Each term here is negative where its name is untrue.
 */
function placePlain(thing: Thing, window: Size): Placement {
  const along = (axis: 'x' | 'y', edge: string, length: string, view: number): Record<string, string> => {
    const [place, room, camera] = [
      `$${axis}`,
      `${view + 1}-$${axis}-${length}`,
      `scene.${axis}-${edge}+1-$${axis}`,
    ]
    return {
      fits: `(${place}-1|${room})`,
      canBePushed: `(${camera}|${length}-(${camera})|${view}-${length})`,
      push: `${place}+=${negativePart(room)}-${negativePart(`${place}-1`)}`,
    }
  }
  const axes = [
    along('x', 'scene.left', thing.width, window.width),
    along('y', 'scene.top', thing.height, window.height),
  ]
  const fits = axes.map((axis) => axis.fits).join('|')
  const isShown = axes.map((axis) => `${axis.fits}&${axis.canBePushed}`).join('|')
  const places = [`$x=${thing.x}+1`, `$y=${thing.y}+1`]
  const steps = thing.isInLevel
    ? [
        compute(...places, `$n=(${isShown})>>31|(${fits})>>31&1`),
        when('{n}==1', compute(...axes.map((axis) => axis.push))),
      ]
    : [compute(...places, `$n=${fits}`)]
  return { steps, text: `${ESC}[{y};{x}H${thing.text}`, extraLength: 12 }
}

/** Each assignment takes time, so all but the place is worked out only for what is in view. */
function adding(thing: Thing, { window, hasPages }: Target, finding: string[] = [], loop = ''): string[] {
  const { steps, text, extraLength } = (hasPages ? placeOnPages : placePlain)(thing, window)
  const length = `${thing.length}+${extraLength}`
  return [
    ...steps,
    ...finding.map(ifInView),
    ifInView(compute(`$length+=${length}`)),
    ifInView(`if {length} gtr ${FULL} ${callHelper('flush')}`),
    ifInView(`if {length}==0 ${compute(`$length=${length}`)}`),
    ifInView(`${loop}set "$frame={frame}${text}"`),
  ]
}

/** `scene.draw`. A game may have put any string into the variable, so its length is a guess, which is then checked. */
export function drawString(target: Target): string[] {
  const bySize = `${ifNegative('!#.maxChars!-1')}&(${IN_LEVEL.width})*(${IN_LEVEL.height})*${CELL_LENGTH}`
  const check = `for %Z in ({c}) do if defined # if not "!#:~0,%Z!"=="!#!" set $c=${ECHO_ROOM}`
  return adding({ ...IN_LEVEL, text: '!#!', length: '$c' }, target, [
    `if not defined # if defined #.sameAs ${callHelper('copy #')}`,
    compute(`$c=(${numberOf('maxChars')})*9/8+(${bySize})`),
    ...(target.readsIndexes ? [check] : []),
  ])
}

/** Leaves in `$f` the number of the frame that `#.frame` means. After the last comes the first again. */
function frameAmong(frames: string): string {
  const frame = numberOf('frame')
  return compute(`$f=${frame}-(${frame})/(${frames}|${frames}-1>>31)*(${frames})`)
}

/** Adds the frame `#.frame` of the sprite whose name `sprite` expands to. */
function addingFrame(thing: Omit<Thing, 'text'>, sprite: string, frames: string, target: Target): string[] {
  const lookUp = callHelper(`frame ${sprite}`)
  if (!target.readsIndexes) return adding({ ...thing, text: '{s}' }, target, [frameAmong(frames), lookUp])
  const variable = `${sprite}[{f}]`
  const finding = [frameAmong(frames), `if not defined ${variable} ${lookUp}`]
  return adding({ ...thing, text: '!%Z!' }, target, finding, `for %Z in (${variable}) do `)
}

/** `scene.sprite`: the sprite called #. */
export const drawSprite = (target: Target): string[] =>
  addingFrame({ ...IN_LEVEL, length: numberOf('maxChars') }, '#', numberOf('frames'), target)

/** Where `scene.actor` keeps its sprite's numbers. Longer names would not fit into the command's one line. */
const OF_ACTOR = { w: '$a', h: '$d', maxChars: '$e', frames: '$g' }

/** Copies a sprite's numbers to there. */
export const measuring = (sprite: string): string =>
  compute(...Object.entries(OF_ACTOR).map(([field, name]) => `${name}=!${sprite}.${field}!-0`))

/** `scene.actor`: the sprite whose name is in `#.sprite`, at the place of #. */
export function drawActor(target: Target): string[] {
  const sprite = '!#.sprite!'
  const thing = { ...IN_LEVEL, width: OF_ACTOR.w, height: OF_ACTOR.h, length: OF_ACTOR.maxChars }
  const measure = target.readsIndexes
    ? `(for %Z in (${sprite}) do ${measuring('%Z')})`
    : callHelper('actor #')
  return [measure, ...addingFrame(thing, sprite, OF_ACTOR.frames, target)]
}

/** What a number's string was made from. */
export const numberKey = (name: string): string => `!${name}!,!${name}.font!,!${name}.digits!`

/** `scene.number`. Its string is kept, and made again only when the number changes. */
export function drawNumber(target: Target): string[] {
  const [x, y, width, height, length] = ['x', 'y', '_w', '_h', '_length'].map(numberOf)
  return [
    when(`not "${numberKey('#')}"=="!#._key!"`, callHelper('number #')),
    ...adding({ text: '!#._text!', x, y, width, height, length, isInLevel: false }, target),
  ]
}
