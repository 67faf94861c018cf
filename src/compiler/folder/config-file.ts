// `tsprite.json`, in the folder of images.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { TspriteError } from '../errors.js'
import { JsonFile } from '../files/json.js'
import { labelFor } from '../files/paths.js'
import { readImageFile } from '../files/read.js'
import { decodeText } from '../files/text.js'
import { expectKeys } from '../options/resolve.js'
import { CONFIG_NAME, type PlacedFolder, readRules, RULE_NAMES, type Rules } from './config.js'

type Place = Pick<PlacedFolder, 'from' | 'root' | 'formats'>

/** A warning for each of a folder's `paths` that was meant as its config, but is not read. Notepad adds ".txt". */
export const misnamedConfigs = (paths: string[]): string[] =>
  paths
    .filter((path) => /^tsprite\.json(\.txt|\.json|c)?$/i.test(path) && path !== CONFIG_NAME)
    .map((path) => `${path} is not read, or not on every system. Rename it to ${CONFIG_NAME}.`)

/** The text of a folder's config, or undefined if it has none. */
export function readConfigText({ from, root }: Place): string | undefined {
  const path = join(from, CONFIG_NAME)
  return existsSync(path) ? decodeText(readImageFile(path, labelFor(root, path))) : undefined
}

/** The rules in that text. A folder with no config has empty rules. */
export function rulesIn(text: string | undefined, { from, root, formats }: Place): Rules {
  if (text === undefined) return readRules({})
  const file = new JsonFile(text, labelFor(root, join(from, CONFIG_NAME)), 'OPTION')
  file.checkUnambiguous()
  try {
    const given = file.value ?? {}
    expectKeys('the file', given, [...RULE_NAMES, '$schema'])
    return readRules(given, formats)
  } catch (error) {
    if (!(error instanceof TspriteError)) throw error
    throw file.error([...error.path], error.message)
  }
}
