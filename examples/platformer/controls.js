// Most terminals never say that a key has come up, and repeat only the newest one. There `held` is a guess, by which a
// tap runs on for too long and a jump ends the run. So these controls go by each strike of a key instead.

/** In milliseconds: how long one strike moves. It outlasts the gap between a key's repeats. */
const STEP = 120
const STILL = { way: 0, struckAt: -Infinity, isRepeating: false, goesOn: false }
let run = { ...STILL }

const wayOf = (isDown) => Number(isDown('right')) - Number(isDown('left'))

/**
 * Gives the way to run, as -1, 0 or 1, and whether to jump.
 * @param {import('tsprite/terminal').Keys} keys
 */
export function steer(keys, time, isStanding) {
  if (keys.knowsReleases) return { way: wayOf(keys.held), jumps: keys.pressed('space') || keys.pressed('up') }

  const struck = wayOf(keys.repeated)
  const jumps = keys.repeated('space') || keys.repeated('up')
  if (struck) run = { way: struck, struckAt: time, isRepeating: struck === run.way, goesOn: false }
  // A step ends soon, but not in the air.
  else if (isStanding && !run.goesOn && time - run.struckAt > STEP) run.way = 0

  // A jump stops the arrow's repeats, though the player still holds it. So the run goes on until the next arrow.
  if (jumps && run.way && run.isRepeating) run.goesOn = true
  if (jumps && !run.way) run = { ...STILL, way: wayOf(keys.held) }
  if (keys.repeated('down')) stop()
  return { way: run.way, jumps }
}

/** Ends a run that goes on by itself. */
export function stop() {
  run = { ...STILL }
}
