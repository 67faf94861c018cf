/** `run_2`, `run2`, `run-002`, `run/2` and `Run (2)`, with or without an extension. */
export function numbered(name: string): { stem: string; number: number; extension: string } | undefined {
  const [, bare, extension = ''] = /^(.*?)(\.[a-z][a-z\d]{1,7})?$/is.exec(name) ?? []
  // What looks like a number may be half of a frame size.
  if (/\.\d+x\d+$/i.test(bare)) return undefined
  const match = /^(.*?)[ _./-]{0,3}(?:\((\d{1,15})\)|(\d{1,15}))$/s.exec(bare)
  return match ? { stem: match[1], number: Number(match[2] ?? match[3]), extension } : undefined
}

/** What the files of one series have in common. Letter case is ignored, as on Windows. */
export function seriesKey(name: string): string | undefined {
  const parts = numbered(name)
  return parts && `${parts.stem}/${parts.extension}`.normalize().toLowerCase()
}

/** Sorts `run_2` before `run_10`. */
export const inNumericOrder = (a: string, b: string): number =>
  (numbered(a)?.number ?? 0) - (numbered(b)?.number ?? 0) || (a < b ? -1 : Number(a > b))

/** The name that the next file of a series will have. */
export const nextInSeries = (last: string): string =>
  last.replace(/\d+(?=\)?(\.[a-z][a-z\d]*)?$)/i, (digits) =>
    String(Number(digits) + 1).padStart(digits.length, '0'),
  )
