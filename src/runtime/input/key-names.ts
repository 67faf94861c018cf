// The names by which a game asks about keys.
import { mistake } from '../../shared/messages.js'
import type { NameKind } from '../../shared/names.js'

// prettier-ignore
const NAMED_KEYS = [
  'space', 'enter', 'escape', 'tab', 'backspace', 'up', 'down', 'right', 'left',
  'shift', 'ctrl', 'alt', 'home', 'end', 'insert', 'delete', 'pageup', 'pagedown',
  'f1', 'f2', 'f3', 'f4', 'f5', 'f6', 'f7', 'f8', 'f9', 'f10', 'f11', 'f12',
] as const

/** The keys that have a name other than their character. */
export type NamedKey = (typeof NAMED_KEYS)[number]

type IfCharacter<Name extends string> = Name extends `${infer First}${infer Rest}`
  ? [First, Rest] extends [Lowercase<First>, '']
    ? Name
    : NamedKey
  : NamedKey

/** `Name`, if it names a key: one of `NamedKey`, or a character in lower case. A `string` or a template is checked as the game runs. */
export type KeyName<Name extends string> = Name extends NamedKey
  ? Name
  : NameKind<Name> extends 'any'
    ? Name
    : IfCharacter<Name>

type CharactersOf<Text extends string> = Text extends `${infer First}${infer Rest}`
  ? First | CharactersOf<Rest>
  : never
type UsualName =
  NamedKey | CharactersOf<'abcdefghijklmnopqrstuvwxyz'> | CharactersOf<"0123456789`-=[]\\;',./+*?">

/**
 * A `KeyName`, or a type parameter that is constrained to key names or to `string`. TypeScript cannot match a type parameter
 * against a conditional type, but it does use its constraint for an index.
 */
export type KeyArgument<Name extends string> =
  KeyName<Name> | (Name & { any: unknown; literal: UsualName }[NameKind<Name>])

/** Whether a key has this name in place of a character. */
export const isNamedKey = (name: string): name is NamedKey => NAMED_KEYS.some((each) => each === name)

/** Throws unless `name` is a key's. */
export function checkedName(name: string): string {
  const isCharacter = /^\S$/u.test(name) && name === String(name).toLowerCase()
  if (isCharacter || isNamedKey(name)) return name
  throw mistake('a key', name, `a character in lower case, or ${NAMED_KEYS.join(', ')}`)
}

const NAMES_BY_CHARACTER = new Map<string, NamedKey>([
  [' ', 'space'],
  ['\r', 'enter'],
  ['\n', 'enter'],
  ['\x1b', 'escape'],
  ['\t', 'tab'],
  ['\x7f', 'backspace'],
  ['\b', 'backspace'],
])

/** The name of the key that sends a character. Most control characters have none. */
export const nameOfCharacter = (character: string): string =>
  NAMES_BY_CHARACTER.get(character) ?? (/^\P{Cc}/u.test(character) ? character.toLowerCase() : '')

/** Greek and Hebrew keyboards have these signs where Q and W are. Elsewhere a sign means itself, as on Dvorak's. */
const SIGNS_FOR_LETTERS = ['q;', 'q:', 'q/', "w'"]

/** `base` is the character that the same key has on a US keyboard. It is a second name only if the first is not Latin. */
export function latinName(name: string, base: string): string | undefined {
  const isOtherScript = /^[^\p{ASCII}\p{Script=Latin}]$/u.test(name)
  return /^[!-~]$/.test(base) && (isOtherScript || SIGNS_FOR_LETTERS.includes(base + name)) ? base : undefined
}
