// A game's session with a terminal that a test speaks for.
import { Session } from '../../modules/src/runtime/terminal/session.js'

export const DA = '\x1b[?62;22c'

/** `sent()` gives what has been written since it was last called. Time is `Date.now`, which fake timers move. */
export function sessionOf(options = {}, more = {}) {
  const [written, controls, learnt] = [[], [], []]
  const host = {
    screen: { columns: 10, rows: 5 },
    hearsReplies: true,
    hearsKittyKeys: true,
    write: (text) => written.push(text),
    writeFrame: (text, done) => (written.push(text), done()),
    control: (character) => controls.push(character),
    ...more,
  }
  const reactions = { learn: (answers) => learnt.push(answers), redraw() {}, removal: () => '', quit() {} }
  const session = new Session(host, { ...options, hasView: 'view' in options }, reactions, () => Date.now())
  return { session, controls, learnt, sent: () => written.splice(0).join('') }
}
