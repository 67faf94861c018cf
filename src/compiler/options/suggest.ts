/** Edits between two words, where swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) =>
    Array.from({ length: b.length + 1 }, (_, j) => i + j),
  )
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1])
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replaced, swapped)
    }
  }
  return rows[a.length][b.length]
}

/** `Did you mean "x"?`, or nothing if no name is near. */
export function suggestion(typed: string, names: readonly string[]): string {
  let best: string | undefined
  let least = Math.min(4, Math.floor(typed.length / 3) + 2, typed.length)
  for (const name of names) {
    if (Math.abs(name.length - typed.length) >= least) continue
    const distance = editDistance(typed.toLowerCase(), name.toLowerCase())
    if (distance < least) {
      least = distance
      best = name
    }
  }
  return best === undefined ? '' : `Did you mean "${best}"?`
}

/** A user's value as it should appear in a message: short, and with no control character left to act. */
export function quoted(value: unknown): string {
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return 'an object'
  if (Array.isArray(value))
    return `[${value.slice(0, 8).map(quoted).join(', ')}${value.length > 8 ? ', …' : ''}]`
  if (typeof value !== 'string') return String(value)
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value).replace(/\p{Cc}/gu, '?')
}

/** A character's number, such as `U+00E9`. */
export const codePointText = (character: string): string =>
  `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`

/** `unknown option "x".` and then the nearest name, or else all of them. */
export function unknownName(kind: string, typed: string, names: readonly string[]): string {
  const known = names.length > 0 ? `Known: ${names.join(', ')}.` : `No ${kind} is defined.`
  return `unknown ${kind} ${quoted(typed)}. ${suggestion(typed, names) || known}`
}
