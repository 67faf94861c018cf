import { basename, extname } from 'node:path'
import type { Drawing } from '../sprite/compile.js'
import type { Format } from '../options/table.js'
import { batFile } from './bat.js'
import { isReserved, variableName } from './cmd.js'
import { SAFE_LINE, txtFile, txtWarnings } from './txt.js'

/** `run.16x22.png` gives the name `run`, and a frame size. */
export function parseFileName(path: string): { name: string; frame: string | undefined } {
  const stem = basename(path, extname(path))
  const sized = /^(.+)\.(\d+x\d+)$/i.exec(stem)
  return { name: sized?.[1] ?? stem, frame: sized?.[2] }
}

export async function makeAsset(
  drawing: Drawing,
  format: Format,
  name: string,
): Promise<{ content: string; warnings: string[] }> {
  if (format === 'txt') return { content: txtFile(drawing.frames), warnings: txtWarnings(drawing.frames) }

  const variable = variableName(name)
  const { content, mostParts } = await batFile(drawing, variable)
  const warnings: string[] = []
  if (isReserved(name)) {
    warnings.push(
      `cmd.exe has a variable called "${name}", so the .bat sets "${variable}". Give it another name to choose one.`,
    )
  }
  if (mostParts > 1) {
    warnings.push(
      `the .bat holds a frame in ${mostParts} parts, as it is too long for one line. ` +
        `Draw ${variable}[i] and then ${variable}[i].2 and so on, or get it under ${SAFE_LINE} bytes with maxChars.`,
    )
  }
  return { content, warnings }
}
