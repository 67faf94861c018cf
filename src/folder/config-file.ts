// `tsprite.json`, in the folder of images.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf, TspriteError } from '../errors.js'
import { JsonFile } from '../files/json.js'
import { labelFor } from '../files/paths.js'
import { readImageFile } from '../files/read.js'
import { decodeText } from '../files/text.js'
import { expectKeys } from '../options/resolve.js'
import { type FolderRules, type PlacedFolder, readRules, RULE_NAMES, type Rules } from './config.js'

const CONFIG_NAME = 'tsprite.json'

function rulesOf(value: unknown): Rules {
  expectKeys('the file', value, [...RULE_NAMES, '$schema'])
  return readRules(value as FolderRules)
}

/** A warning for each of a folder's `paths` that was meant as its config, but is not read. Notepad adds ".txt". */
export const misnamedConfigs = (paths: string[]): string[] =>
  paths
    .filter((path) => /^tsprite\.json(\.txt|\.json|c)?$/i.test(path) && path !== CONFIG_NAME)
    .map((path) => `${path} is not read, or not on every system. Rename it to ${CONFIG_NAME}.`)

/** The text of a folder's config, or undefined if it has none. */
export function readConfigText({ from, root }: PlacedFolder): string | undefined {
  const path = join(from, CONFIG_NAME)
  return existsSync(path) ? decodeText(readImageFile(path, labelFor(root, path))) : undefined
}

/** The rules in that text. A folder with no config has empty rules. */
export function rulesIn(text: string | undefined, { from, root }: PlacedFolder): Rules {
  if (text === undefined) return readRules({})
  const file = new JsonFile(text, labelFor(root, join(from, CONFIG_NAME)), 'OPTION')
  file.checkUnambiguous()
  try {
    return rulesOf(file.value ?? {})
  } catch (error) {
    if (!(error instanceof TspriteError)) throw error
    throw file.error(pathOfMistake(file.value, error.message), error.message)
  }
}

/** The way to the innermost entry that gives the same error when it stands alone. */
function pathOfMistake(value: unknown, message: string, path: string[] = []): string[] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return path
  for (const [key, inner] of Object.entries(value) as [string, unknown][]) {
    const alone = (leaf: unknown): unknown =>
      [...path, key].reduceRight((nested, name) => ({ [name]: nested }), leaf)
    const fails = (leaf: unknown): boolean => {
      try {
        return !rulesOf(alone(leaf))
      } catch (error) {
        return messageOf(error) === message
      }
    }
    // If it fails even when it is empty, the mistake is its name.
    if (fails(inner)) return fails({}) ? [...path, key] : pathOfMistake(inner, message, [...path, key])
  }
  return path
}
