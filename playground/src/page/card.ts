// One image in the gallery: its source, what the terminal makes of it, and what that costs.
import { ImageAddon } from '@xterm/addon-image'
import type { Terminal } from '@xterm/xterm'
import type { Sprite } from 'tsprite'
import { frameAt } from 'tsprite/runtime'
import { find } from './find.ts'
import { openTerminal } from './terminal.ts'

const CMD_LINE_LIMIT = 8191
const STAGE_MARGIN = 16
const SHEET_DELAY_MS = 160
const SIXEL_SCALE = 6
/** With the letters of a card. */
const CELL = { width: 7, height: 14 }
const HOME = '\x1b[H'

export type Controls = Record<'size' | 'mode' | 'colors' | 'threshold' | 'filter', string> & {
  square?: string
}

export class Card {
  readonly element: HTMLElement
  private readonly file: string
  private readonly image: HTMLImageElement
  private readonly terminal: Terminal
  private sprite: Sprite | undefined
  private frame = 0
  private isSixel = false
  /** Answers may arrive out of order, and only the last one asked for counts. */
  private requests = 0

  constructor(file: string, gallery: HTMLElement) {
    this.file = file
    this.element = gallery.appendChild(
      find('article', find<HTMLTemplateElement>('#card').content.cloneNode(true) as DocumentFragment),
    )
    this.element.dataset.file = file
    this.part('h2').textContent = file
    this.image = find('img', this.element)
    this.terminal = openTerminal(this.part('.screen'), { fontSize: 12, disableStdin: true })
    this.terminal.loadAddon(new ImageAddon())
    this.terminal.onRender(() => this.fit())
    this.reloadImage()

    const button = this.part('button')
    button.addEventListener('click', () => {
      void navigator.clipboard
        .writeText(this.part('code').textContent)
        .then(() => (button.textContent = 'Copied'))
    })
  }

  reloadImage(): void {
    this.image.src = `/art/${encodeURIComponent(this.file)}?saved=${Date.now()}`
  }

  async update(controls: Controls): Promise<void> {
    const request = ++this.requests
    // If the image is broken, the converter says why.
    await this.image.decode().catch(() => undefined)
    const query = this.queryFor(controls)
    const response = await fetch(`/api/sprites/${encodeURIComponent(this.file)}?${query.join('&')}`)
    const answer = (await response.json()) as Sprite | { error: string }
    if (request !== this.requests) return

    const name = this.file.split('.')[0].replace(/\W|^\d/g, '_')
    const binding = query.some((pair) => pair.startsWith('frame=')) ? `* as ${name}` : name
    this.part('code').textContent =
      `import ${binding} from './${this.file}?${['tsprite', ...query].join('&')}'`
    this.part('button').textContent = 'Copy'
    this.element.classList.toggle('failed', 'error' in answer)
    if ('error' in answer) this.part('.figures').textContent = answer.error
    else this.show(answer, controls.mode === 'sixel')
  }

  /** Plays an animation by its deltas. */
  animate(ms: number): void {
    if (!this.sprite) return
    const { frames, deltas, delays } = this.sprite
    for (const wanted = frameAt(delays, ms); this.frame !== wanted;) {
      this.frame = (this.frame + 1) % deltas.length
      // A sixel's eraser counts Conhost's cells, which are larger than these.
      this.terminal.write(HOME + (this.isSixel ? `\x1b[2J${frames[this.frame]}` : deltas[this.frame]))
    }
  }

  remove(): void {
    this.terminal.dispose()
    this.element.remove()
  }

  private part(selector: string): HTMLElement {
    return find(selector, this.element)
  }

  /** Only what differs from the defaults, as one would type it. */
  private queryFor({ size, mode, colors, threshold, filter, square }: Controls): string[] {
    const [, frame, frameWidth] = /\.((\d+)x\d+)\.png$/i.exec(this.file) ?? []
    const width = Math.max(
      1,
      Math.round((Number(frameWidth ?? this.image.naturalWidth) * Number(size)) / 100),
    )
    const pairs = [
      frame && `frame=${frame}&delay=${SHEET_DELAY_MS}`,
      size !== '100' && `w=${width}&h=auto`,
      mode === 'sixel' ? `scale=${SIXEL_SCALE}` : square && mode !== 'half' && 'scale=2x1',
      filter !== 'none' && `filter=${filter}`,
      colors !== 'truecolor' && `colors=${colors}`,
      threshold !== '0' && `threshold=${threshold}`,
      mode !== 'bg' && `mode=${mode}`,
    ]
    return pairs.filter((pair) => typeof pair === 'string')
  }

  private show(sprite: Sprite, isSixel: boolean): void {
    const { width, height, frames, pixels } = sprite
    const [columns, rows] = isSixel
      ? [Math.ceil(pixels.width / CELL.width), Math.ceil(pixels.height / CELL.height) + 1]
      : [width, height]
    this.isSixel = isSixel
    this.sprite = sprite
    this.frame = 0
    // Deltas of the sprite before may still be waiting to be drawn, so the resize waits its turn.
    this.terminal.write('', () => this.terminal.resize(columns, rows))
    this.terminal.write(`\x1b[m\x1b[2J${HOME}${sprite.sequence}`)

    const longest = frames.reduce((a, b) => (b.length > a.length ? b : a))
    const count = (value: number): string => value.toLocaleString('en')
    const share = Math.round((100 * longest.length) / CMD_LINE_LIMIT)
    const bytes = new TextEncoder().encode(longest).length
    this.element.classList.toggle(
      'wide',
      frames.length === 1 && this.image.naturalWidth > 1.5 * this.image.naturalHeight,
    )
    this.part('.cells').textContent =
      `${width}×${height} cells${frames.length > 1 ? `, longest of ${frames.length} frames` : ''}`
    this.part('.figures').textContent =
      `${count(longest.length)} characters · ${count(bytes)} bytes · ${share}% of ${count(CMD_LINE_LIMIT)}`
    find<HTMLMeterElement>('meter', this.element).value = longest.length
  }

  private fit(): void {
    const [stage, screen] = [this.part('.stage'), this.part('.xterm-screen')]
    const across = (stage.clientWidth - STAGE_MARGIN) / screen.offsetWidth
    this.part('.screen').style.scale = String(
      Math.min(1, across, (stage.clientHeight - STAGE_MARGIN) / screen.offsetHeight),
    )
  }
}
