import type { Color } from './color.js'

/** Reads `rrggbb`, `rgb` or Tiled's `aarrggbb`, with or without `#`. Alpha runs from 0 to 255. */
export function readHex(text: string): { color: Color; alpha: number } | undefined {
  const digits = /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1]
  if (!digits) return undefined
  const full = digits.length === 3 ? digits.replace(/./g, (digit) => digit + digit) : digits
  return {
    color: parseInt(full.slice(-6), 16),
    alpha: full.length === 8 ? parseInt(full.slice(0, 2), 16) : 255,
  }
}
