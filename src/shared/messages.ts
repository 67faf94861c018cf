// What goes into messages.

/** A file's text or name could otherwise move the cursor, or recolour the terminal. Line breaks stay. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?')

/** The error for a value that a game should not have given. */
export function mistake(what: string, given: unknown, expected: string): TypeError {
  const shown =
    typeof given === 'string'
      ? JSON.stringify(given.slice(0, 30))
      : Object(given) === given
        ? 'this object'
        : String(given)
  return new TypeError(printable(`tsprite: ${what} cannot be ${shown}: expected ${expected}.`))
}
