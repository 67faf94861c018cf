// Made by tsprite: the types of its imports. Commit it. `tsprite types` drops the queries no longer used.

declare module ".*/b.json?preset=stage&tsprite" {
  const level: import('tsprite').Level
  export default level
  export const pixels: typeof level.pixels, tileSize: typeof level.tileSize, layers: typeof level.layers, objects: typeof level.objects
  export const properties: typeof level.properties, background: typeof level.background, compiled: typeof level.compiled
}

declare module ".*/c.ldtk?level=Cave&tsprite" {
  const level: import('tsprite').Level
  export default level
  export const pixels: typeof level.pixels, tileSize: typeof level.tileSize, layers: typeof level.layers, objects: typeof level.objects
  export const properties: typeof level.properties, background: typeof level.background, compiled: typeof level.compiled
}

declare module ".*/a.tmx?w=2&tsprite" {
  const level: import('tsprite').Level
  export default level
  export const pixels: typeof level.pixels, tileSize: typeof level.tileSize, layers: typeof level.layers, objects: typeof level.objects
  export const properties: typeof level.properties, background: typeof level.background, compiled: typeof level.compiled
}

declare module "*?tsprite&as=bat" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&as=bat&name=my%20hero" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&as=txt" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&as=txt&maxChars=999" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&as=txt&name=A&w=1" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&as=txt&name=a" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&atlas=a.json" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&chars=█░A\"\\" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&effort=max" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&frame=16x14&mode=half&end=origin" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&frame=1x1" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&mode=fg&pick=random&chars=%E2%96%91 %25`$\u003c\"" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&mode=half&end=origin" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&pick=bright&chars=@ " {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&scale=2x1&filter=invert" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&series" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&w=17&h=24" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&w=17&h=24&effort=max" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&w=17&h=24&mode=half&end=origin" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?tsprite&w=2" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}

declare module "*?w=17&tsprite&h=24" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pixels: { width: number; height: number }
  export const pivot: { x: number; y: number }, pivots: (typeof pivot)[], boxes: (typeof pivot & typeof pixels)[]
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number; order?: number[] }>
}
