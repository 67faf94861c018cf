// Asking the dev server, which runs the converter.
import { find } from './find.ts'

const showStopped = (isStopped: boolean): void => void (find('#stopped').hidden = !isStopped)

import.meta.hot?.on('vite:ws:disconnect', () => showStopped(true))

/** With an `image`, it has that converted. It rejects with what the server says is wrong. */
export async function ask(path: string, image?: Blob): Promise<Response> {
  const response = await fetch(`/api/${path}`, image && { method: 'POST', body: image }).catch(
    () => undefined,
  )
  showStopped(!response)
  if (!response) throw new Error('The server has stopped.')
  if (!response.ok) throw new Error(await response.text())
  return response
}
