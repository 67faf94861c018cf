export type { Keys } from './keys.js'
export type { Frame, PlayOptions } from './options.js'
export type { PageTerminal } from './page-host.js'
export { play } from './play.js'
