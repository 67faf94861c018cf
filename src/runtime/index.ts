export type { Art } from '../shared/art/art.js'
export type { Border } from '../shared/shapes.js'
export type { Wrapping } from '../shared/art/wrap.js'
export { type Animated, duration, frameAt, type Playing, type TagName } from './animation.js'
export { type Font, type FontMetrics, measure } from '../shared/art/font.js'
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
} from '../shared/art/level.js'
export { artOf } from '../shared/art/object-art.js'
export { place } from './place.js'
export type { Tag } from '../shared/art/tag.js'
