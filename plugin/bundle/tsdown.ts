// What tsdown needs besides Rolldown's hooks, for a library's declarations to come out right.
import type { Bundling } from './hooks.js'

type InputChanger = (options: { plugins?: unknown }, format: string, build: { cjsDts: boolean }) => unknown

/** The part of tsdown's config that we change. */
interface TsdownConfig {
  dts: false | { eager?: boolean }
  inputOptions?: object | InputChanger
}

/** Other hosts pass these hooks over. */
export const tsdownHooks = ({ hooks, imports }: Bundling): object => ({
  async tsdownConfigResolved(config: TsdownConfig): Promise<void> {
    if (!config.dts) return
    await imports.declarations.refresh()
    // It would read only what the entries import, and so miss our file of types.
    if (imports.declarations.isWritten) config.dts = { eager: true, ...config.dts }

    // The declarations for CommonJS are made in a build of their own, which gets none of the user's plugins.
    const own = config.inputOptions
    if (typeof own === 'object') return
    const withResolver: InputChanger = (options, format, build) => {
      if (build.cjsDts) options.plugins = [{ name: hooks.name, resolveId: hooks.resolveId }, options.plugins]
      return own?.(options, format, build)
    }
    config.inputOptions = withResolver
  },
})
