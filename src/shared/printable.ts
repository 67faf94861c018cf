/** A file's text or name could otherwise move the cursor, or recolour the terminal. Line breaks stay. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?')
