/** A control sequence with one count, which is left out where it is 1. */
export const csi = (count: number, final: string): string => `\x1b[${count === 1 ? '' : count}${final}`
