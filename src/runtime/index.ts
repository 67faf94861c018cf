export { frameAt } from './frame-at.js'
export { place, type Placeable, type Screen } from './place.js'
