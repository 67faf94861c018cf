// One image in the gallery: its source, what the terminal makes of it, and what that costs.
import type { Sprite } from 'tsprite'
import { variableName } from '../../../src/compiler/output/cmd.ts'
import { importLine, pairsAdvisedIn, withPairs } from '../../../src/compiler/output/import-line.ts'
import { queryFor, readControls } from './controls.ts'
import { find } from './find.ts'
import { ask } from './server.ts'
import { openSource, type Source } from './source.ts'
import { SpriteScreen } from './sprite-screen.ts'

const CMD_LINE_LIMIT = 8191
/** A slider that is being dragged changes sooner than this. */
const SETTLE_MS = 150

const asSentence = (text: string): string => text.replace(/^./, (first) => first.toUpperCase())

export class Card {
  readonly element: HTMLElement
  readonly file: string
  readonly screen: SpriteScreen
  /** The name of its `.bat` and `.txt`. */
  readonly #name: string
  #source!: Promise<Source>
  /** The pairs that a warning advises now, and those that the visitor has taken. */
  #advised: string[] = []
  #taken: string[] = []
  /** The warnings about its sprite, other than the advice. */
  #warnings: string[] = []
  /** Only the last update that was asked for counts. */
  #updates = 0
  #converting = Promise.resolve()

  constructor(file: string, insert: (element: HTMLElement) => void, onRemove: () => void) {
    this.file = file
    this.#name = file.replace(/(\.\d+x\d+)?\.\w+$/i, '') || 'sprite'
    this.element = find(
      'article',
      find<HTMLTemplateElement>('#card').content.cloneNode(true) as DocumentFragment,
    )
    insert(this.element)
    this.element.dataset.file = file
    this.#part('h2').textContent = file
    this.#part('.variable').textContent = `Its .bat sets !${variableName(this.#name)}!`
    this.screen = new SpriteScreen(this.#part('.screen'), (isShrunk) => {
      this.#part('.shrunk').textContent = isShrunk ? ', shrunk to fit' : ''
    })

    const onClick = (selector: string, act: () => unknown): void =>
      this.#part(selector).addEventListener('click', () => void act())
    onClick('.remove', onRemove)
    onClick('.copy', async () => {
      await navigator.clipboard.writeText(this.#part('code').textContent)
      this.#part('.copy').textContent = 'Copied'
    })
    onClick('.advice button', () => {
      this.#taken = withPairs(this.#taken, this.#advised)
      this.update()
    })
    for (const format of ['bat', 'txt'])
      onClick(`.${format}`, () =>
        this.#download(format).catch((error: Error) => this.#showWarnings([error.message])),
      )
  }

  setImage(bytes: Promise<Blob>): void {
    this.#source = bytes.then((blob) => openSource(blob, find('img', this.element)))
    this.update(0)
  }

  /** Converts the image as the controls say. It asks for one thing at a time, and never for what is outdated by then. */
  update(wait = SETTLE_MS): void {
    const update = ++this.#updates
    const isWanted = (): boolean => update === this.#updates
    this.#setBusy(true)
    setTimeout(() => {
      this.#converting = this.#converting.then(async () => {
        if (isWanted()) await this.#convert(isWanted).catch((error: Error) => isWanted() && this.#fail(error))
        if (isWanted()) this.#setBusy(false)
      })
    }, wait)
  }

  remove(): void {
    this.#updates++
    URL.revokeObjectURL(find<HTMLImageElement>('img', this.element).src)
    this.screen.terminal.dispose()
    this.element.remove()
  }

  #part<T extends HTMLElement = HTMLElement>(selector: string): T {
    return find<T>(selector, this.element)
  }

  /** Until it is done, its import line is that of other options. */
  #setBusy(isBusy: boolean): void {
    const isFailed = this.element.classList.contains('failed')
    this.element.ariaBusy = String(isBusy)
    this.#part<HTMLButtonElement>('.copy').disabled = isBusy || isFailed
    for (const format of ['.bat', '.txt'])
      this.#part<HTMLButtonElement>(format).disabled = isFailed && !isBusy
  }

  async #convert(isWanted: () => boolean): Promise<void> {
    const source = await this.#source
    if (!isWanted()) return
    const controls = readControls()
    const query = queryFor(this.file, source, controls, this.#taken)
    const sprite = (await (await ask(`?${query.join('&')}`, source.bytes)).json()) as Sprite
    if (!isWanted()) return
    const isStill = sprite.frames.length === 1
    this.element.classList.remove('failed')
    this.element.classList.toggle('wide', isStill && source.width > 1.5 * source.height)
    this.#part('code').textContent = importLine(this.file, query, isStill ? 'default' : 'namespace')
    this.#part('.copy').textContent = 'Copy'
    this.#showFigures(sprite)
    this.#showAdvice(sprite.warnings)
    this.screen.draw(sprite, controls.mode === 'sixel')
  }

  #fail({ message }: Error): void {
    this.element.classList.add('failed')
    this.#part('.figures').textContent = asSentence(message.replace(/^the given bytes: /, ''))
    this.#showAdvice([])
  }

  async #download(format: string): Promise<void> {
    const controls = readControls()
    const source = await this.#source
    const query = queryFor(this.file, source, controls, this.#taken)
    const asset = [`as=${format}`, `name=${encodeURIComponent(this.#name)}`]
    const response = await ask(`?${[...query, ...asset].join('&')}`, source.bytes)
    const link = Object.assign(document.createElement('a'), { download: `${this.#name}.${format}` })
    link.href = URL.createObjectURL(await response.blob())
    link.click()
    URL.revokeObjectURL(link.href)
    this.#showWarnings(JSON.parse(decodeURIComponent(response.headers.get('Warnings')!)) as string[])
  }

  #showAdvice(warnings: string[]): void {
    const advice = warnings.find((warning) => pairsAdvisedIn(warning).length > 0) ?? ''
    this.#advised = pairsAdvisedIn(advice)
    this.#part('.advice').hidden = advice === ''
    this.#part('.advice span').textContent = asSentence(advice)
    this.#part('.advice button').textContent = `Use ${this.#advised.join('&')}`
    this.#warnings = warnings.filter((warning) => warning !== advice)
    this.#showWarnings([])
  }

  /** Shows those about the sprite, and those that a download has added. */
  #showWarnings(ofAsset: string[]): void {
    const added = ofAsset.filter((warning) => pairsAdvisedIn(warning).length === 0)
    const items = [...new Set([...this.#warnings, ...added])].map((warning) =>
      Object.assign(document.createElement('li'), { textContent: asSentence(warning) }),
    )
    this.#part('.warnings').replaceChildren(...items)
  }

  #showFigures({ width, height, frames }: Sprite): void {
    const longest = frames.reduce((a, b) => (b.length > a.length ? b : a))
    const count = (value: number): string => value.toLocaleString('en')
    const share = Math.round((100 * longest.length) / CMD_LINE_LIMIT)
    const bytes = new TextEncoder().encode(longest).length
    this.#part('.cells').textContent =
      `${width}×${height} cells${frames.length > 1 ? `, longest of ${frames.length} frames` : ''}`
    this.#part('.figures').textContent =
      `${count(longest.length)} characters · ${count(bytes)} bytes · ${share}% of a cmd.exe line`
    this.#part<HTMLMeterElement>('meter').value = longest.length
  }
}
