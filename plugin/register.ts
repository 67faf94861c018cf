// `node --import tsprite/register game.js`: the same imports with no bundler.
import Module, { register } from 'node:module'
import { MARKER, TspriteError } from '../src/core.js'

register('./node/hooks.js', import.meta.url)

// Hooks do not reach require(), which would look for a file of that whole name or, under tsx, parse the image.
const prototype = Module.prototype as { require: (this: Module, id: string) => unknown }
const { require } = prototype
prototype.require = function (id) {
  if (!MARKER.test(id)) return require.call(this, id)
  const problem =
    'require() cannot load a sprite. Use import, in a .mjs or .mts file or a package with "type": "module".'
  throw new TspriteError('FILE', problem, { file: id })
}
