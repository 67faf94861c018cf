// The one way in for the command line, which loads it only for the commands that are about imports.
export { typedImports } from './core/typing.js'
export { supervise } from './dev/supervisor.js'
