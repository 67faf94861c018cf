// The files that a folder has besides each sprite's own.
import { counted } from '../limits.js'
import type { NamedString } from '../output/bat.js'
import { joinScripts } from '../output/cmd.js'
import {
  ATTRIBUTES,
  ATTRIBUTES_TEXT,
  LOADER,
  MACROS,
  VIEWER,
  viewerScript,
} from '../output/folder-scripts.js'
import { macroScript } from '../output/macros.js'
import { type OutputFile, outputOf } from './output.js'

/** A sprite's own .bat. */
export interface SpriteScript {
  /** From the output folder. */
  path: string
  content: Buffer
  strings: NamedString[]
}

/** By path from the output folder, with what to tell the user of them. */
export interface SharedFiles {
  files: Map<string, OutputFile>
  notes: string[]
  warnings: string[]
}

/** `scripts` are by variable. `theirAttributes` is a .gitattributes of the user's that stands where ours would. */
export function sharedFiles(
  scripts: Map<string, SpriteScript>,
  hasMacros: boolean,
  theirAttributes: Buffer | undefined,
): SharedFiles {
  const shared: SharedFiles = { files: new Map(), notes: [], warnings: [] }
  if (scripts.size === 0) {
    if (hasMacros)
      shared.warnings.push(`${MACROS}: it is not written, since macros need .bat assets. Add bat to "as".`)
    return shared
  }
  const variables = [...scripts.keys()].sort()
  const sorted = variables.flatMap((variable) => scripts.get(variable) ?? [])
  const loader = joinScripts(sorted.map(({ content }) => content))
  shared.files.set(LOADER, outputOf(loader)).set(VIEWER, outputOf(viewerScript(variables)))

  if (hasMacros) {
    const { content, stored, withGlyphs, withoutRoom } = macroScript(sorted.flatMap(({ strings }) => strings))
    shared.files.set(MACROS, outputOf(content))
    const reasons = [
      withGlyphs && `${withGlyphs} with block glyphs`,
      withoutRoom && `${withoutRoom} for want of room`,
    ]
    const left =
      withGlyphs + withoutRoom > 0 ? `, and leaves ${reasons.filter(Boolean).join(' and ')} as they are` : ''
    shared.notes.push(`${MACROS}: stores ${counted(stored, 'string')}${left}.`)
  }

  if (!theirAttributes) shared.files.set(ATTRIBUTES, outputOf(ATTRIBUTES_TEXT))
  else if (!/^\*(\.bat)?\s.*(-text|binary|eol=crlf)/m.test(theirAttributes.toString()))
    shared.warnings.push(
      `${ATTRIBUTES}: it is yours, so add "*.bat -text" to it. Git would take the CRs that cmd.exe needs.`,
    )
  return shared
}
