// What `core.ts` hands out only on demand. Loading it takes longer than a whole build from the cache.
export { compileFor, makeAsset } from './output/asset.js'
export { Prompt } from './output/prompt.js'
export { previewText, statsText } from './output/stats.js'
export { bareLines } from './output/txt.js'
export { notesOn } from './sprite/warnings.js'
export { tagNamesOf } from './frames/load.js'
