// Types for imports that end with the marker, such as './hero.png?w=17&h=24&tsprite'.

// TypeScript takes the first pattern that matches, so art and maps come before sprites.

// A pattern has only one `*`, so it cannot tell an image from a map. This type is both, and a stage takes it as either.
declare module '*as=stage&tsprite' {
  const art: import('./dist/src/shared/art/art.js').Art & import('./dist/src/shared/art/level.js').Level
  export default art
  /** What errors call it. */
  export const name: typeof art.name
  /** Of each frame, or of the whole map, in pixels. */
  export const width: number
  /** Of each frame, or of the whole map, in pixels. */
  export const height: number
  /** How long each frame shows, in milliseconds. */
  export const delays: typeof art.delays
  /** The animations by name. */
  export const tags: typeof art.tags
  /** The first frame's pivot. */
  export const pivot: typeof art.pivot
  /** The point by which each frame is held. */
  export const pivots: typeof art.pivots
  /** Where an atlas's frames differ in size, the rectangle of each. */
  export const boxes: typeof art.boxes
  /** The edge that keeps its size when it is stretched. */
  export const border: typeof art.border
  /** If it is a font, how its frames make up words. */
  export const metrics: typeof art.metrics
  /** The frames' pixels, for a stage to read. */
  export const packed: typeof art.packed
  export {
    background,
    compiled,
    layerProperties,
    layers,
    objects,
    pixels,
    properties,
    rooms,
    tileSize,
  } from '*.tmx?tsprite'
}

declare module '*.tmx?tsprite' {
  const level: import('./dist/src/shared/art/level.js').Level
  export default level
  /** Of the whole map, in pixels. */
  export const width: number
  /** Of the whole map, in pixels. */
  export const height: number
  /** The same two. */
  export const pixels: typeof level.pixels
  /** The size of a square of its grid, in pixels. */
  export const tileSize: typeof level.tileSize
  /** The layers' names, back to front. */
  export const layers: typeof level.layers
  /** The map's own properties. */
  export const properties: typeof level.properties
  /** The map's colour as `#rrggbb`, if it has one. It is not drawn. */
  export const background: typeof level.background
  /** Tiled's objects or LDtk's entities, layer by layer. */
  export const objects: typeof level.objects
  /** Those of a world. A single map has one. */
  export const rooms: typeof level.rooms
  /** Each layer's or group's own properties, by its name. */
  export const layerProperties: typeof level.layerProperties
  /** For a stage and `tileAt` to read. */
  export const compiled: typeof level.compiled
}

declare module '*.tmj?tsprite' {
  export * from '*.tmx?tsprite'
  export { default } from '*.tmx?tsprite'
}

declare module '*.json?tsprite' {
  export * from '*.tmx?tsprite'
  export { default } from '*.tmx?tsprite'
}

declare module '*.ldtk?tsprite' {
  export * from '*.tmx?tsprite'
  export { default } from '*.tmx?tsprite'
}

declare module '*.world?tsprite' {
  export * from '*.tmx?tsprite'
  export { default } from '*.tmx?tsprite'
}

declare module '*?tsprite' {
  /** The string that draws the first frame or, with `as=txt` or `as=bat`, where the file is. */
  const sprite: string
  export default sprite
  /** The string that draws the first frame at the cursor. */
  export const sequence: string
  /** The string that draws each frame at the cursor. */
  export const frames: string[]
  /** `deltas[i]` turns the frame before it (the last, for 0) into frame i, drawn from the same origin. */
  export const deltas: string[]
  /** How long each frame shows, in milliseconds. */
  export const delays: number[]
  /** Blanks every cell that any frame paints. */
  export const erase: string
  /** In cells. */
  export const width: number
  /** In cells. */
  export const height: number
  /** The animations by name, from an Aseprite file or an atlas. */
  export const tags: Record<
    string,
    {
      from: number
      to: number
      direction: 'forward' | 'reverse' | 'pingpong' | 'pingpong-reverse'
      repeat?: number
      order?: number[]
    }
  >
  /** In cells from the top left. */
  export const pivot: { x: number; y: number }
  /** Each frame's own pivot, in cells. `pivot` is the first of them. */
  export const pivots: { x: number; y: number }[]
  /** Its size on a stage that counts pixels, where a cell is one pixel wide and two high. */
  export const pixels: { width: number; height: number }
  /** Where an atlas's frames differ in size, the rectangle of each, in those pixels. Otherwise it is empty. */
  export const boxes: { x: number; y: number; width: number; height: number }[]
  /** The threshold used, which `maxChars` may have raised. */
  export const threshold: number
}

declare module '*&tsprite' {
  export * from '*?tsprite'
  export { default } from '*?tsprite'
}
