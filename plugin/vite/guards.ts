// Who is asking Vite for an image, and whether they may have it.
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Environment, ResolvedConfig } from 'vite'
import { TspriteError } from '../../src/compiler/errors.js'
import { isInside, withSlashes } from '../../src/compiler/files/paths.js'

/** Whether some plugin's name starts with `prefix`. */
export const hasPlugin = ({ plugins }: ResolvedConfig, prefix: string): boolean =>
  plugins.some(({ name }) => name.startsWith(prefix))

/** vite-node, and vitest with a DOM, run the client's modules in Node. Only a server that no page can reach counts. */
export function runsClientInNode(config: ResolvedConfig): boolean {
  if (!hasPlugin(config, 'vitest'))
    return /(^|[/\\])vite-node([/\\]dist[/\\]cli)?(\.m?js)?$/.test(process.argv[1] ?? '')
  const { test } = config as { test?: { api?: { port?: number }; browser?: { enabled?: boolean } } }
  return !hasPlugin(config, 'vitest:browser') && !test?.browser?.enabled && !test?.api?.port
}

/** Vite gives a file in `public/` as a path from the site's root, which is no file at all. */
export function refusePublic({ publicDir }: ResolvedConfig, file: string): void {
  if (!publicDir || existsSync(file)) return
  const inPublic = join(publicDir, file)
  if (!isInside(publicDir, inPublic) || !existsSync(inPublic)) return
  const problem =
    'it is in public/, whose files are copied as they are and cannot be imported. Move it beside your source files.'
  throw new TspriteError('FILE', problem, { file })
}

/**
 * The function that throws for a file outside `server.fs.allow`. Vite checks only the files that it loads itself, so
 * any page could otherwise read any image on the disk.
 */
export async function fileGuard(config: Environment['config']): Promise<(file: string) => void> {
  const { isFileLoadingAllowed } = await import('vite')
  return (file) => {
    if (isFileLoadingAllowed(config, withSlashes(resolve(file)))) return
    const problem =
      'it is outside server.fs.allow, or does not exist. Check the path, or add its folder there.'
    throw new TspriteError('FILE', problem, { file })
  }
}
