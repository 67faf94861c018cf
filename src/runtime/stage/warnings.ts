// Mistakes that games have always got away with, which an error would now break.

const warned = new Set<string>()
const MOST_WARNINGS = 20

/** Says each thing once, however many frames repeat it. */
export function warnOnce({ message }: Pick<Error, 'message'>): void {
  if (warned.has(message) || warned.size >= MOST_WARNINGS) return
  warned.add(message)
  console.warn(message)
}

/**
 * Warns of each field that is set in a pose, but is not among those `known`, and says whether there is any. `what` is the
 * kind of thing posed.
 */
export function checkFields(what: string, pose: object, known: ReadonlySet<string>): boolean {
  let hasOthers = false
  for (const field in pose) {
    if (known.has(field) || Reflect.get(pose, field) === undefined) continue
    hasOthers = true
    // With a position it is one of the game's own things, whose other fields are no slips of the pen.
    if ('x' in pose && 'y' in pose) break
    const name = JSON.stringify(field.slice(0, 30))
    warnOnce({
      message: `tsprite: the pose of ${what} has no field ${name}: expected ${[...known].join(', ')}.`,
    })
  }
  return hasOthers
}
