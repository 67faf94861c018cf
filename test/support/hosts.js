// Each host as one function that gives what main.js prints there, or fails with what the host has said.
import * as esbuild from 'esbuild'
import { rolldown } from 'rolldown'
import { rollup } from 'rollup'
import forEsbuild from 'tsprite/esbuild'
import forRollup from 'tsprite/rollup'
import forVite from 'tsprite/vite'
import { build, createServer } from 'vite'
import { outputOf } from './files.js'

const printed = (folder) => outputOf(folder.node('dist/main.js'))

const byRollup = (bundler, more) => async (folder, options, warn) => {
  const plugins = [forRollup({ dts: false, ...options })]
  const onLog = (_, { message }) => warn(message)
  const bundle = await bundler({
    input: folder.path('main.js'),
    external: [/^node:/],
    plugins,
    onLog,
    ...more,
  })
  await bundle.write({ dir: folder.path('dist') })
  await bundle.close()
  return printed(folder)
}

const viteConfig = ({ root }, options, warn) => ({
  root,
  configFile: false,
  logLevel: 'warn',
  plugins: [forVite(options)],
  customLogger: {
    info() {},
    warn,
    warnOnce: warn,
    error() {},
    clearScreen() {},
    hasErrorLogged: () => false,
  },
})

/** Each takes a project that has tsprite installed, the plugin's options, and a function that hears of warnings. */
export const HOSTS = {
  'vite build': async (folder, ...settings) => {
    await build({ ...viteConfig(folder, ...settings), build: { ssr: 'main.js' } })
    return printed(folder)
  },
  "Vite's dev server": async (folder, ...settings) => {
    const server = await createServer({
      ...viteConfig(folder, ...settings),
      server: { watch: null, ws: false },
    })
    // It runs in this process, so it gets a console of its own.
    const main = `export let output = ''; const console = { log: (...all) => (output += all.join(' ') + '\\n') };`
    await folder.write({ 'served.js': main + folder.read('main.js') })
    try {
      return (await server.ssrLoadModule('/served.js')).output
    } finally {
      await server.close()
    }
  },
  Rollup: byRollup(rollup),
  Rolldown: byRollup(rolldown, { platform: 'node' }),
  async esbuild(folder, options, warn) {
    const { warnings } = await esbuild.build({
      absWorkingDir: folder.root,
      entryPoints: ['main.js'],
      bundle: true,
      platform: 'node',
      format: 'esm',
      outdir: 'dist',
      logLevel: 'silent',
      plugins: [forEsbuild(options)],
    })
    for (const { text } of warnings) warn(text)
    return printed(folder)
  },
  async Node(folder, options, warn) {
    await folder.write({ 'tsprite.config.js': `export default ${JSON.stringify(options)}` })
    const running = folder.node('--import', 'tsprite/register', 'main.js')
    warn((await running).stderr)
    return outputOf(running)
  },
}
