// `node --import tsprite/register game.js`: the same imports with no bundler.
import Module from 'node:module'
import { isMainThread } from 'node:worker_threads'
import { TspriteError } from '../src/compiler/errors.js'
import { MARKER } from '../src/compiler/options/query.js'
import { shippedUrl } from '../src/compiler/package.js'
import { LIST } from './dev/file-list.js'
import { startPulse } from './dev/pulse.js'
import { passSignals } from './dev/windows-signals.js'
import { syncHooks } from './node/sync-hooks.js'

const { registerHooks } = Module as { registerHooks?: (hooks: object) => unknown }
const [major, minor] = process.versions.node.split('.').map(Number)
// Node 26 warns of register(). Before 24.12, registerHooks() can break CommonJS modules beside a loader such as tsx.
if (registerHooks && (major > 24 || (major === 24 && minor >= 12))) registerHooks(syncHooks)
else Module.register(shippedUrl('plugin/node/hooks.js'))

if (LIST !== undefined && isMainThread) {
  startPulse(LIST)
  if (process.platform === 'win32') passSignals(LIST)
}

// require() would look for a file of that whole name or, under tsx, parse the image.
const prototype = Module.prototype as { require: (this: Module, id: string) => unknown }
const { require } = prototype
prototype.require = function (id) {
  if (!MARKER.test(id)) return require.call(this, id)
  const problem =
    'require() cannot load a sprite. Use import, in a .mjs or .mts file or a package with "type": "module".'
  throw new TspriteError('FILE', problem, { file: id })
}
