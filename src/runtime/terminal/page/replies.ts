// xterm.js gives its replies to all who listen for input, and a game may do that by itself.
import { isAnswer } from '../../input/answers.js'
import type { Disposable, PageTerminal } from './terminal.js'

interface Inside {
  _core?: { coreService?: { triggerDataEvent?: (text: string, wasUserInput?: boolean) => void } }
}

/** Gives the replies to `hear` alone. There is no public way to, so where this one is missing they come by `onData`. */
export function tapReplies(terminal: PageTerminal, hear: (text: string) => void): Disposable {
  const service = (terminal as Inside)._core?.coreService
  const trigger = service?.triggerDataEvent
  if (!service || !trigger) return { dispose: () => undefined }
  service.triggerDataEvent = (text, wasUserInput) => {
    if (!wasUserInput && text.startsWith('\x1b') && isAnswer(text.slice(1))) hear(text)
    else trigger.call(service, text, wasUserInput)
  }
  return { dispose: () => (service.triggerDataEvent = trigger) }
}
