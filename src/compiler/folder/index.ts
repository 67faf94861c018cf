// What `core.ts` hands out only to those who build a folder.
export { FolderBuilder } from './builder.js'
export { watchFolder } from './watch.js'
