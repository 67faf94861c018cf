import { Card } from './card.ts'
import { form, readControls } from './controls.ts'
import { find } from './find.ts'
import { ask } from './server.ts'

const gallery = find('#gallery')
/** Those of the art folder, by name, and those of the visitor's own images. */
export const cards = new Map<string | File, Card>()

function show(card: Card, bytes: Promise<Blob>): void {
  card.setImage(bytes)
  void card.update(readControls())
}

const bytesOf = async (file: string): Promise<Blob> => (await ask(encodeURIComponent(file))).blob()

/** Gives each image in the art folder a card, and drops the cards of images that have gone. */
async function listImages(saved?: string): Promise<void> {
  const files = (await (await ask('')).json()) as string[]
  for (const [file, card] of cards) {
    if (typeof file !== 'string' || files.includes(file)) continue
    card.remove()
    cards.delete(file)
  }
  for (const file of files.filter((each) => !cards.has(each) || each === saved)) {
    const card = cards.get(file) ?? new Card(file, (element) => gallery.append(element))
    cards.set(file, card)
    show(card, bytesOf(file))
  }
}

function addOwn(files: FileList | null | undefined): void {
  for (const file of Array.from(files ?? [])) {
    const card = new Card(file.name, (element) => gallery.prepend(element))
    cards.set(file, card)
    show(card, Promise.resolve(file))
    card.element.scrollIntoView({ block: 'nearest' })
  }
}

function updateAll(): void {
  const controls = readControls()
  for (const card of cards.values()) void card.update(controls)
}

function animate(ms: number): void {
  for (const card of cards.values()) card.animate(ms)
  requestAnimationFrame(animate)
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
