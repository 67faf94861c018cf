// The short forms in which a scene's commands and scripts are written here.
import { ESC } from '../../encode/print/spelling.js'
import { portableExpression } from '../cmd.js'

/** Puts the cursor at the top left, from where ECHO's line break cannot scroll. */
export const HOME = `${ESC}[H`
/** Sends all that follows to a page. Page 1 is shown, and 2 to 5 hold the four screens round the camera. */
export const toPage = (page: number | string): string => `${ESC}[${page} P`
/** Sprites are drawn on this page. */
export const SCRATCH_PAGE = 6

/** Ends a script, or one of its routines. */
export const RETURN = '@exit /b 0'

/** `{name}` is short for `!$name!`, the value of that variable. */
const withValues = (text: string): string => text.replace(/\{(\w+)\}/g, (_, name: string) => `!$${name}!`)
/**
 * `$name` is short for `scene._name`. A name of one letter, or a letter and a digit, holds a number that is being worked
 * on, and is spelled `_.n` to keep commands short. No name starts with v, since `$v` ends the sequence for a copy.
 */
const withFullNames = (text: string): string =>
  text.replace(/\$(?!v)(?=[a-z]\d?\b)/g, '_.').replace(/\$(?!v)(?=\w)/g, 'scene._')

/** A line as cmd.exe must have it. */
export const spelled = (text: string): string => withFullNames(withValues(text))

/** One SET /A. */
export const compute = (...assignments: string[]): string =>
  `set /a "${portableExpression(assignments.join(','))}"`
/** A step of a command that is taken only on a condition. The brackets keep it from taking in the steps after it. */
export const when = (condition: string, step: string): string => `(if ${condition} ${step})`
/** A step that is too rare or too long for a command, and is one of the helper's routines. */
export const callHelper = (routine: string): string => `call "{helper}" ${routine}`

/** SET /A has no comparison, but a shift by 31 gives all ones for a negative number. */
export const ifNegative = (expression: string): string => `(${expression}>>31)`
/** A value if it is negative, and otherwise 0. */
export const negativePart = (expression: string): string => `(${expression}&${expression}>>31)`
/** An assignment that raises a variable to 0. */
export const atLeastZero = (name: string): string => `${name}&=~${ifNegative(name)}`
/**
 * A number of the game's, or 0 if it is not set. SET /A could not read it by its name if that had a `-` in it.
 * It can be added or taken away as it stands, but needs brackets for anything else.
 */
export const numberOf = (field: string): string => `!#.${field}!-0`

/** From: top, left, bottom, right and page. To: top, left and page. What is left out is the first row, column or page. */
export const copy = (from: (string | number)[], to: (string | number)[]): string =>
  `${ESC}[${[...from, ...to].join(';')}$v`
