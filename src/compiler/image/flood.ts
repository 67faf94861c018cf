import type { Size } from '../../shared/shapes.js'

/** The indexes of the pixels along an image's four sides, each once. */
export function borderOf({ width, height }: Size): number[] {
  const border: number[] = []
  for (let y = 0; y < height; y++) {
    const step = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1)
    for (let x = 0; x < width; x += step) border.push(y * width + x)
  }
  return border
}

/** Calls `visit` with each pixel that shares a side with the one `at`. */
export function forNeighbours({ width, height }: Size, at: number, visit: (at: number) => void): void {
  const x = at % width
  if (x > 0) visit(at - 1)
  if (x < width - 1) visit(at + 1)
  if (at >= width) visit(at - width)
  if (at < (height - 1) * width) visit(at + width)
}

/** Marks with 1 what can be reached from `starts` through open pixels. A diagonal line is as tight as any other. */
export function flood(size: Size, starts: number[], isOpen: (at: number) => boolean): Uint8Array {
  const reached = new Uint8Array(size.width * size.height)
  let next: number[] = []
  const enter = (at: number): void => {
    if (reached[at] || !isOpen(at)) return
    reached[at] = 1
    next.push(at)
  }
  for (const at of starts) enter(at)
  while (next.length > 0) {
    const front = next
    next = []
    for (const at of front) forNeighbours(size, at, enter)
  }
  return reached
}
