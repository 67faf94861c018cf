import { BYTE } from '../print/prices.js'

/** Visits all `items`, each time the cheapest of the first `window` that are left. The window keeps planning linear. */
export function visitCheapestFirst<T>(
  items: T[],
  window: number,
  costOf: (item: T) => number,
  visit: (item: T) => void,
): void {
  // A small charge for each item passed over, four bytes for a whole window, leaves fewer stragglers to come back for.
  const passingCost = (4 * BYTE) / window
  for (let first = 0; first < items.length; first++) {
    const end = Math.min(items.length, first + window)
    let best = first
    let least = Infinity
    for (let i = first; i < end && end - first > 1; i++) {
      const cost = costOf(items[i]) + (i - first) * passingCost
      if (cost < least) {
        least = cost
        best = i
      }
    }
    const item = items[best]
    for (let i = best; i > first; i--) items[i] = items[i - 1]
    visit(item)
  }
}
