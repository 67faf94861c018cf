import { Card, type Controls } from './card.ts'
import { find } from './find.ts'

const form = find<HTMLFormElement>('#controls')
const cards = new Map<string, Card>()

const controls = (): Controls => Object.fromEntries(new FormData(form)) as Controls

/** Gives each image in the art folder a card, and drops the cards of images that have gone. */
async function listImages(): Promise<void> {
  const files = (await (await fetch('/api/sprites/')).json()) as string[]
  for (const [file, card] of cards) {
    if (files.includes(file)) continue
    card.remove()
    cards.delete(file)
  }
  for (const file of files.filter((each) => !cards.has(each))) {
    const card = new Card(file, find('#gallery'))
    cards.set(file, card)
    void card.update(controls())
  }
}

function animate(ms: number): void {
  for (const card of cards.values()) card.animate(ms)
  requestAnimationFrame(animate)
}

export function startGallery(): void {
  form.addEventListener('input', () => {
    for (const name of ['size', 'threshold'] as const) find(`#${name}`).textContent = controls()[name]
    for (const card of cards.values()) void card.update(controls())
  })
  import.meta.hot?.on('art-saved', (file: string) => {
    cards.get(file)?.reloadImage()
    void cards.get(file)?.update(controls())
    void listImages()
  })
  void listImages()
  requestAnimationFrame(animate)
}
