export type { Art } from '../art/art.js'
export type { Border } from '../shapes.js'
export type { Wrapping } from '../art/wrap.js'
export { type Animated, duration, frameAt, type Playing, type TagName } from './animation.js'
export { type Font, type FontMetrics, measure } from '../art/font.js'
export type { Placeable, Screen } from './inputs.js'
export {
  type Level,
  type LevelCore,
  type LevelObject,
  type LevelObjects,
  type Property,
  type Room,
  type Shape,
  type Tile,
  tileAt,
} from '../art/level.js'
export { artOf } from '../art/object-art.js'
export { place } from './place.js'
export type { Tag } from '../art/tag.js'
