// How terminals spell keys: plainly, by kitty's keyboard protocol, and in win32-input-mode.
import type { KeyEvent } from './events.js'
import { latinName, type NamedKey, nameOfCharacter } from './key-names.js'

type Names = Record<string, NamedKey | undefined>

/** By a sequence's last letter. */
// prettier-ignore
const BY_LETTER: Names = {
  A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end', P: 'f1', Q: 'f2', S: 'f4', Z: 'tab',
}
/** Whole sequences. `CSI R` is left out, since it also tells where the cursor is. Those with `[[` are the Linux console's. */
// prettier-ignore
const BY_BODY: Names = {
  OR: 'f3', OM: 'enter', '[[A': 'f1', '[[B': 'f2', '[[C': 'f3', '[[D': 'f4', '[[E': 'f5',
}
/** By the number in `CSI number ~`. */
// prettier-ignore
const BY_NUMBER: Names = {
  1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end',
  11: 'f1', 12: 'f2', 13: 'f3', 14: 'f4', 15: 'f5', 17: 'f6', 18: 'f7', 19: 'f8', 20: 'f9', 21: 'f10', 23: 'f11', 24: 'f12',
}
/** kitty numbers the keys that have no character within Unicode's private use area. */
const NO_CHARACTER = /[\ue000-\uf8ff]/
// prettier-ignore
const BY_KITTY_CODE: Names = {
  57417: 'left', 57418: 'right', 57419: 'up', 57420: 'down', 57421: 'pageup', 57422: 'pagedown',
  57423: 'home', 57424: 'end', 57425: 'insert', 57426: 'delete',
  57441: 'shift', 57442: 'ctrl', 57443: 'alt', 57447: 'shift', 57448: 'ctrl', 57449: 'alt',
}
const FIRST_KEYPAD_CODE = 57399
const KEYPAD = '0123456789./*-+\r=,'
/** By Windows' virtual key. */
// prettier-ignore
const BY_VIRTUAL_KEY: Names = {
  16: 'shift', 17: 'ctrl', 18: 'alt', 33: 'pageup', 34: 'pagedown', 35: 'end', 36: 'home',
  37: 'left', 38: 'up', 39: 'right', 40: 'down', 45: 'insert', 46: 'delete',
  112: 'f1', 113: 'f2', 114: 'f3', 115: 'f4', 116: 'f5', 117: 'f6',
  118: 'f7', 119: 'f8', 120: 'f9', 121: 'f10', 122: 'f11', 123: 'f12',
}

/** The modifiers' bits in a sequence, whose number is 1 more. */
const [SHIFT, ALT, CTRL, SUPER, CAPS_LOCK] = [1, 2, 4, 8, 64]
/** And in win32-input-mode, for the key on either side. */
const [WINDOWS_ALT, WINDOWS_CTRL, WINDOWS_ENHANCED] = [3, 12, 256]
const ACTIONS = new Map<number, KeyEvent['action']>([
  [2, 'repeat'],
  [3, 'up'],
])
/** A count of repeats comes from the terminal, and so has a bound. */
const MOST_REPEATS = 100

/** Empty if the number is no character's. */
export const characterOf = (code = 0): string =>
  code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : ''
const isPrintable = (text: string): boolean => /^\P{Cc}+$/u.test(text)

/** A key that has come as its character. */
export function characterKey(character: string, hasAlt: boolean): KeyEvent {
  const name = nameOfCharacter(character)
  // Ctrl takes 64 from the code of a capital letter.
  const isControl = name === '' && character !== '' && character < ' '
  const control = isControl ? characterOf(character.charCodeAt(0) + 64).toLowerCase() : undefined
  const text = !hasAlt && isPrintable(character) ? character : undefined
  return { type: 'key', source: 'character', id: name, action: 'down', name, text, control }
}

/** `CSI code:shifted:base; modifiers:action; text u` */
function kittyKey([[code, shifted, base], second, codes]: number[][]): KeyEvent {
  const [modifiers, action] = second ?? []
  const flags = (modifiers || 1) - 1
  const key = { type: 'key', source: 'kitty', id: `u${code}`, action: ACTIONS.get(action) ?? 'down' } as const
  const named = BY_KITTY_CODE[code]
  if (named) return { ...key, name: named }
  if (flags & CTRL) return { ...key, name: '', control: characterOf(code < 128 ? code : base) }

  const given = codes?.map(characterOf).join('')
  const character = KEYPAD[code - FIRST_KEYPAD_CODE] ?? characterOf((flags & SHIFT && shifted) || code)
  if (NO_CHARACTER.test(character)) return { ...key, name: '' }
  const name = nameOfCharacter(character)
  const isCapital = Boolean(flags & SHIFT) !== Boolean(flags & CAPS_LOCK)
  const text =
    given || (flags & (ALT | SUPER) ? '' : isCapital ? character.toUpperCase() : character.toLowerCase())
  return {
    ...key,
    name,
    latin: latinName(name, characterOf(base)),
    text: isPrintable(text) ? text : undefined,
  }
}

/** `CSI virtual key; scan code; character; is down; modifiers; count _` */
function windowsKey([virtualKey, scanCode, code, isDown, flags, count]: number[]): KeyEvent {
  // The two Shift keys differ in their scan codes, and the two of Ctrl or Alt in a flag.
  const id = `w${virtualKey} ${scanCode} ${flags & WINDOWS_ENHANCED}`
  const key = { type: 'key', source: 'windows', id, action: isDown ? 'down' : 'up' } as const
  const named = BY_VIRTUAL_KEY[virtualKey]
  if (named) return { ...key, name: named }
  // AltGr is told as Ctrl and Alt together, and types.
  const hasAlt = Boolean(flags & WINDOWS_ALT) && !(flags & WINDOWS_CTRL)
  const { name, text, control } = characterKey(characterOf(code), hasAlt)
  // A letter's virtual key is the code of its capital, whatever script the layout has.
  const base = /^[A-Z]$/.test(characterOf(virtualKey)) ? characterOf(virtualKey).toLowerCase() : ''
  return {
    ...key,
    name,
    latin: latinName(name, base),
    text: text?.repeat(Math.min(count || 1, MOST_REPEATS)),
    control,
  }
}

/** The key that a sequence stands for, if any. `body` is all after its ESC. */
export function sequenceKey(body: string): KeyEvent | undefined {
  const [, parameters = '', final = ''] = /^[[O]([\d:;]*)([A-Z_u~])$/.exec(body) ?? []
  const fields = parameters.split(';').map((field) => field.split(':').map(Number))
  if (final === 'u') return kittyKey(fields)
  if (final === '_') return windowsKey(fields.flat())
  const name = BY_BODY[body] ?? (final === '~' ? BY_NUMBER[fields[0][0]] : BY_LETTER[final])
  if (!name) return undefined
  const [, action] = fields[1] ?? []
  return {
    type: 'key',
    source: action ? 'kitty' : 'bare',
    id: name,
    action: ACTIONS.get(action) ?? 'down',
    name,
  }
}
