// The hooks for `module.register`, which Node runs on a thread of their own.
import { compileModule } from './compiler.js'
import { loadBy } from './modules.js'

export { resolve } from './modules.js'

/** Compiles a sprite on this thread. */
export const load = loadBy(compileModule)
