export { type Animated, duration, frameAt, type Playing, type TagName } from './animation.js'
export type { Placeable, Screen } from './inputs.js'
export { place } from './place.js'
export type { Tag } from '../tag.js'
