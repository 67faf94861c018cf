// What a card knows of its image before any option is applied.
import type { Art } from 'tsprite'
import { stillOf } from '../../../src/shared/art/art.ts'
import { alphaOf, trueColorOf } from '../../../src/shared/art/pixel.ts'
import { ask } from './server.ts'

export interface Source {
  bytes: Blob
  /** In pixels. Both are 0 if the image is broken. */
  width: number
  height: number
  isAnimated: boolean
}

const artOf = async (bytes: Blob, query: string): Promise<Art> =>
  (await ask(`?as=stage&${query}`, bytes)).json() as Promise<Art>

function urlOf(art: Art): string {
  const { width, height, pixels } = stillOf(art, 0).picture
  const image = new ImageData(width, height)
  const view = new DataView(image.data.buffer)
  pixels.forEach((pixel, at) => view.setUint32(4 * at, (trueColorOf(pixel) << 8) | alphaOf(pixel)))
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  canvas.getContext('2d')!.putImageData(image, 0, 0)
  return canvas.toDataURL()
}

/** Shows the image in `element`. One that the browser cannot read, such as Aseprite's, is read by the converter. */
export async function openSource(bytes: Blob, element: HTMLImageElement): Promise<Source> {
  URL.revokeObjectURL(element.src)
  element.src = URL.createObjectURL(bytes)
  try {
    await element.decode().catch(async () => {
      element.src = urlOf(await artOf(bytes, 'frames=0'))
      await element.decode()
    })
    const isAnimated = (await artOf(bytes, 'w=1&h=1&kernel=nearest')).delays.length > 1
    element.hidden = false
    return { bytes, width: element.naturalWidth, height: element.naturalHeight, isAnimated }
  } catch {
    // The converter says why, when the card asks for its sprite.
    element.hidden = true
    return { bytes, width: 0, height: 0, isAnimated: false }
  }
}
