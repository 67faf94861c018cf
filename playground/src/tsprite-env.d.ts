// Made by tsprite: the types of its imports. Commit it. `tsprite types` drops the queries no longer used.

declare module "*?tsprite&frame=16x14&mode=half&end=origin" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pivot: { x: number; y: number }
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number }>
}

declare module "*?tsprite&mode=half&end=origin" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pivot: { x: number; y: number }
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number }>
}

declare module "*?tsprite&w=17&h=24&mode=half&end=origin" {
  const sprite: string
  export default sprite
  export const sequence: string, erase: string, frames: string[], deltas: string[]
  export const width: number, height: number, threshold: number, delays: number[], pivot: { x: number; y: number }
  export const tags: Record<string, { from: number; to: number; direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'; repeat?: number }>
}
