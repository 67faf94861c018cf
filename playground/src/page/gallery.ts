import { Card } from './card.ts'
import { form, refreshControls } from './controls.ts'
import { find } from './find.ts'
import { ask } from './server.ts'

const gallery = find('#gallery')
/** Those of the art folder, by name, and those of the visitor's own images. */
export const cards = new Map<string | File, Card>()

function remove(key: string | File): void {
  cards.get(key)?.remove()
  cards.delete(key)
}

function add(key: string | File, insert: (element: HTMLElement) => void): Card {
  const card = new Card(typeof key === 'string' ? key : key.name, insert, () => remove(key))
  cards.set(key, card)
  return card
}

const bytesOf = async (file: string): Promise<Blob> => (await ask(encodeURIComponent(file))).blob()

/** Gives each image in the art folder a card, and drops the cards of images that have gone. */
async function listImages(saved?: string): Promise<void> {
  const files = (await (await ask('')).json()) as string[]
  for (const key of cards.keys()) if (typeof key === 'string' && !files.includes(key)) remove(key)
  // A card that the visitor has removed comes back only when its own file is saved.
  for (const file of files.filter((each) => saved === undefined || each === saved))
    (cards.get(file) ?? add(file, (element) => gallery.append(element))).setImage(bytesOf(file))
}

function addOwn(files: FileList | null | undefined): void {
  for (const file of Array.from(files ?? [])) {
    const card = add(file, (element) => gallery.prepend(element))
    card.setImage(Promise.resolve(file))
    card.element.scrollIntoView({ block: 'nearest' })
  }
}

function updateAll(): void {
  refreshControls()
  for (const card of cards.values()) card.update()
}

function animate(ms: number): void {
  // First, so that no fault of one card stops the others for good.
  requestAnimationFrame(animate)
  for (const card of cards.values()) card.screen.animate(ms)
}

export function startGallery(): void {
  form.addEventListener('input', updateAll)
  // After Back, the browser puts the controls back as they were, and sends no event of theirs.
  window.addEventListener('pageshow', updateAll)
  const chooser = find<HTMLInputElement>('#own')
  chooser.addEventListener('change', () => {
    addOwn(chooser.files)
    chooser.value = ''
  })
  window.addEventListener('dragover', (event) => event.preventDefault())
  window.addEventListener('drop', (event) => {
    event.preventDefault()
    addOwn(event.dataTransfer?.files)
  })
  // The page says so if the server has stopped.
  const list = (saved?: string): void => void listImages(saved).catch(() => undefined)
  import.meta.hot?.on('art-saved', list)
  list()
  requestAnimationFrame(animate)
}
