export { frameAt } from './frame-at.js'
export type { Placeable, Screen } from './inputs.js'
export { place } from './place.js'
