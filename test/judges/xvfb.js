// An X display with no monitor, whose pixels can be read from a file.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { onPath, removeFolder, temporaryFolder } from '../support/files.js'

export const HAS_XVFB = Boolean(onPath('Xvfb'))

export async function startDisplay(width, height) {
  const folder = temporaryFolder()
  const settings = ['-screen', '0', `${width}x${height}x24`, '-dpi', '96', '-nolisten', 'tcp', '-nocursor']
  const server = spawn('Xvfb', [...settings, '-fbdir', folder, '-displayfd', '1'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const [number] = await once(server.stdout, 'data')
  return {
    name: `:${String(number).trim()}`,
    width,
    height,
    /** A function from a pixel's place to its colour. The file is in the XWD format. */
    capture() {
      const dump = fs.readFileSync(join(folder, 'Xvfb_screen0'))
      const [headerBytes, rowBytes, paletteSize] = [0, 48, 76].map((at) => dump.readUInt32BE(at))
      const start = headerBytes + 12 * paletteSize
      return (x, y) => dump.readUInt32LE(start + y * rowBytes + 4 * x) & 0xffffff
    },
    async close() {
      server.kill()
      await once(server, 'exit')
      removeFolder(folder)
    },
  }
}
