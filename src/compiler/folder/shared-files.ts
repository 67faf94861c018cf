// The files that a folder has besides each sprite's own.
import { posix } from 'node:path'
import { counted } from '../limits.js'
import type { NamedString } from '../output/bat.js'
import { joinScripts } from '../output/cmd.js'
import {
  ATTRIBUTES,
  ATTRIBUTES_TEXT,
  CONSOLE,
  LOADER,
  MACROS,
  PLAY,
  VIEWER,
} from '../output/folder-scripts.js'
import { consoleScript } from '../output/console-script.js'
import { macroScript } from '../output/macros.js'
import { INDEX, indexText, typesPathOf } from '../output/module-index.js'
import { playScript } from '../output/scene/play.js'
import { sceneFiles } from '../output/scene/script.js'
import type { Size } from '../../shared/shapes.js'
import { viewerScript } from '../output/viewer-script.js'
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

/** What a folder's own files depend on. */
export interface Needs {
  hasMacros: boolean
  /** The paths of its `.js` files. */
  modules: string[]
  /** The size of its scenes, if it has levels. */
  window: Size | undefined
  /** The content of a file that stands at a path in the output folder, and is not the one that is `wanted` there. */
  otherFileAt: (path: string, wanted: OutputFile) => Buffer | undefined
}

/** `scripts` are by variable. */
export function sharedFiles(scripts: Map<string, SpriteScript>, needs: Needs): SharedFiles {
  const { hasMacros, modules, window, otherFileAt } = needs
  const shared: SharedFiles = { files: new Map(), notes: [], warnings: [] }
  // A folder may have had a file of such a name before there were these, and must go on building.
  const offer = (path: string, content: string | Buffer): void => {
    const wanted = outputOf(content)
    if (otherFileAt(path, wanted))
      shared.notes.push(`${path}: another file has this name, so tsprite's own is not written.`)
    else shared.files.set(path, wanted)
  }
  if (modules.length > 0) for (const path of [INDEX, typesPathOf(INDEX)]) offer(path, indexText(modules))
  if (scripts.size === 0 && hasMacros)
    shared.warnings.push(`${MACROS}: it is not written, since macros need .bat assets. Add bat to "as".`)
  if (scripts.size === 0 && !window) return shared

  if (scripts.size > 0) addSpriteScripts(shared, scripts, hasMacros)
  for (const [folder, contents] of bySubfolder(scripts)) offer(`${folder}/${LOADER}`, joinScripts(contents))
  if (hasMacros || window) offer(CONSOLE, consoleScript())
  if (window) offer(PLAY, playScript())
  for (const [path, content] of window ? sceneFiles(window) : []) offer(path, content)

  const theirAttributes = otherFileAt(ATTRIBUTES, outputOf(ATTRIBUTES_TEXT))
  if (!theirAttributes) shared.files.set(ATTRIBUTES, outputOf(ATTRIBUTES_TEXT))
  else if (!/^\*(\.bat)?\s.*(-text|binary|eol=crlf)/m.test(theirAttributes.toString()))
    shared.warnings.push(
      `${ATTRIBUTES}: it is yours, so add "*.bat -text" to it. Git would take the CRs that cmd.exe needs.`,
    )
  return shared
}

/** The scripts in each subfolder and those below it. */
function bySubfolder(scripts: Map<string, SpriteScript>): Map<string, Buffer[]> {
  const folders = new Map<string, Buffer[]>()
  for (const { path, content } of scripts.values()) {
    for (let folder = posix.dirname(path); folder !== '.'; folder = posix.dirname(folder)) {
      if (!folders.has(folder)) folders.set(folder, [])
      folders.get(folder)?.push(content)
    }
  }
  return folders
}

function addSpriteScripts(shared: SharedFiles, scripts: Map<string, SpriteScript>, hasMacros: boolean): void {
  const variables = [...scripts.keys()].sort()
  const sorted = variables.flatMap((variable) => scripts.get(variable) ?? [])
  const loader = joinScripts(sorted.map(({ content }) => content))
  const shown = variables.map((variable, i): [string, Buffer] => [variable, sorted[i].content])
  shared.files.set(LOADER, outputOf(loader)).set(VIEWER, outputOf(viewerScript(shown)))

  if (hasMacros) {
    const { content, stored, withGlyphs, withoutRoom } = macroScript(sorted.flatMap(({ strings }) => strings))
    shared.files.set(MACROS, outputOf(content))
    const reasons = [
      withGlyphs && `${withGlyphs} with block glyphs`,
      withoutRoom && `${withoutRoom} that do not fit`,
    ]
    const left =
      withGlyphs + withoutRoom > 0 ? `, and leaves ${reasons.filter(Boolean).join(' and ')} as they are` : ''
    shared.notes.push(`${MACROS}: stores ${counted(stored, 'string')}${left}.`)
  }
}
