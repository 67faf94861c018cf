// One image in the gallery: its source, what the terminal makes of it, and what that costs.
import type { Terminal } from '@xterm/xterm'
import type { Sprite } from 'tsprite'
import { frameAt } from 'tsprite/runtime'
import { importLine, pairsAdvisedIn, withPairs } from '../../../src/compiler/output/import-line.ts'
import { type Controls, queryFor, readControls } from './controls.ts'
import { find } from './find.ts'
import { ask } from './server.ts'
import { keepFitted, openTerminal } from './terminal.ts'

const CMD_LINE_LIMIT = 8191
const FONT_SIZE = 12
/** With letters of that size. */
const CELL = { width: 7, height: 14 }
/** In the screen's pixels. WebGL cuts off a canvas that is much larger, so a large sprite gets smaller letters. */
const LARGEST_CANVAS = 2400
const SMALLEST_FONT = 2
const HOME = '\x1b[H'
const RESET = '\x1bc\x1b[?25l'

export class Card {
  readonly element: HTMLElement
  readonly file: string
  readonly #image: HTMLImageElement
  readonly terminal: Terminal
  #bytes = Promise.resolve(new Blob())
  #query: string[] = []
  /** The pairs that a warning advises now, and those that the visitor has taken. */
  #advised: string[] = []
  #taken: string[] = []
  #sprite: Sprite | undefined
  #frame = 0
  #isSixel = false
  /** Answers may arrive out of order, and only the last one asked for counts. */
  #requests = 0

  constructor(file: string, insert: (element: HTMLElement) => void) {
    this.file = file
    this.element = find(
      'article',
      find<HTMLTemplateElement>('#card').content.cloneNode(true) as DocumentFragment,
    )
    insert(this.element)
    this.element.dataset.file = file
    this.#part('h2').textContent = file
    this.#image = find('img', this.element)
    this.terminal = openTerminal(this.#part('.screen'), { fontSize: FONT_SIZE, disableStdin: true })
    keepFitted(this.#part('.screen'), this.terminal, (isShrunk) => {
      this.#part('.shrunk').textContent = isShrunk ? ', shrunk to fit' : ''
    })

    const copy = this.#part('.copy')
    copy.addEventListener('click', () => {
      void navigator.clipboard
        .writeText(this.#part('code').textContent)
        .then(() => (copy.textContent = 'Copied'))
    })
    this.#part('.advice button').addEventListener('click', () => {
      this.#taken = withPairs(this.#taken, this.#advised)
      void this.update(readControls())
    })
    for (const format of ['bat', 'txt'])
      this.#part(`.${format}`).addEventListener(
        'click',
        () => void this.#download(format).catch((error: Error) => this.#fail(error)),
      )
  }

  /** Call `update` after it. */
  setImage(bytes: Promise<Blob>): void {
    this.#bytes = bytes.then(async (blob) => {
      URL.revokeObjectURL(this.#image.src)
      this.#image.src = URL.createObjectURL(blob)
      // If the image is broken, the converter says why.
      await this.#image.decode().catch(() => undefined)
      return blob
    })
  }

  async update(controls: Controls): Promise<void> {
    const request = ++this.#requests
    this.element.ariaBusy = 'true'
    try {
      const bytes = await this.#bytes
      const query = queryFor(
        this.file,
        { width: this.#image.naturalWidth, height: this.#image.naturalHeight },
        controls,
        this.#taken,
      )
      const sprite = (await (await ask(`?${query.join('&')}`, bytes)).json()) as Sprite & {
        warnings: string[]
      }
      if (request !== this.#requests) return
      this.#query = query
      this.#part('code').textContent = importLine(
        this.file,
        query,
        sprite.frames.length > 1 ? 'namespace' : 'default',
      )
      this.#part('.copy').textContent = 'Copy'
      this.#showFigures(sprite)
      this.#showAdvice(sprite.warnings)
      this.#draw(sprite, controls.mode === 'sixel')
    } catch (error) {
      if (request === this.#requests) this.#fail(error as Error)
    } finally {
      if (request === this.#requests) this.element.ariaBusy = 'false'
    }
  }

  /** Plays an animation by its deltas. */
  animate(ms: number): void {
    if (!this.#sprite) return
    const { frames, deltas, delays } = this.#sprite
    for (const wanted = frameAt(delays, ms); this.#frame !== wanted;) {
      this.#frame = (this.#frame + 1) % deltas.length
      // A sixel's eraser counts Conhost's cells, which are larger than these.
      this.terminal.write(HOME + (this.#isSixel ? `\x1b[2J${frames[this.#frame]}` : deltas[this.#frame]))
    }
  }

  remove(): void {
    this.terminal.dispose()
    this.element.remove()
  }

  #part(selector: string): HTMLElement {
    return find(selector, this.element)
  }

  #fail({ message }: Error): void {
    this.element.classList.add('failed')
    this.#part('.figures').textContent = message.replace('the given bytes', this.file)
  }

  async #download(format: string): Promise<void> {
    const name = this.file.replace(/(\.\d+x\d+)?\.\w+$/i, '') || 'sprite'
    const response = await ask(
      `?${[...this.#query, `as=${format}`, `name=${encodeURIComponent(name)}`].join('&')}`,
      await this.#bytes,
    )
    const link = Object.assign(document.createElement('a'), { download: `${name}.${format}` })
    link.href = URL.createObjectURL(await response.blob())
    link.click()
    URL.revokeObjectURL(link.href)
  }

  #draw(sprite: Sprite, isSixel: boolean): void {
    const { width, height, pixels } = sprite
    const [columns, rows] = isSixel
      ? [Math.ceil(pixels.width / CELL.width), Math.ceil(pixels.height / CELL.height) + 1]
      : [width, height]
    const longestSide = devicePixelRatio * Math.max(columns * CELL.width, rows * CELL.height)
    const fitting = Math.floor((FONT_SIZE * LARGEST_CANVAS) / longestSide)
    this.#isSixel = isSixel
    this.#sprite = sprite
    this.#frame = 0
    // A resize would wrap and scroll what is on the screen, so it waits its turn behind the reset.
    this.terminal.write(RESET, () => {
      this.terminal.options.fontSize = isSixel
        ? FONT_SIZE
        : Math.max(SMALLEST_FONT, Math.min(FONT_SIZE, fitting))
      this.terminal.resize(columns, rows)
    })
    this.terminal.write(sprite.sequence)
  }

  #showAdvice(warnings: string[]): void {
    const advice = warnings.find((warning) => pairsAdvisedIn(warning).length > 0) ?? ''
    this.#advised = pairsAdvisedIn(advice)
    this.#part('.advice').hidden = advice === ''
    this.#part('.advice span').textContent = advice.replace(/^./, (first) => first.toUpperCase())
    this.#part('.advice button').textContent = `Use ${this.#advised.join('&')}`
  }

  #showFigures({ width, height, frames }: Sprite): void {
    const longest = frames.reduce((a, b) => (b.length > a.length ? b : a))
    const count = (value: number): string => value.toLocaleString('en')
    const share = Math.round((100 * longest.length) / CMD_LINE_LIMIT)
    const bytes = new TextEncoder().encode(longest).length
    this.element.classList.remove('failed')
    this.element.classList.toggle(
      'wide',
      frames.length === 1 && this.#image.naturalWidth > 1.5 * this.#image.naturalHeight,
    )
    this.#part('.cells').textContent =
      `${width}×${height} cells${frames.length > 1 ? `, longest of ${frames.length} frames` : ''}`
    this.#part('.figures').textContent =
      `${count(longest.length)} characters · ${count(bytes)} bytes · ${share}% of a cmd.exe line`
    find<HTMLMeterElement>('meter', this.element).value = longest.length
  }
}
