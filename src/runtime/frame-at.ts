/** The index of the frame that shows `ms` milliseconds into an animation that loops. */
export function frameAt(delays: readonly number[], ms: number): number {
  const total = delays.reduce((sum, delay) => sum + delay, 0)
  let left = ((ms % total) + total) % total
  return Math.max(
    0,
    delays.findIndex((delay) => (left -= delay) < 0),
  )
}
