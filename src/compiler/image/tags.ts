// Tags as Aseprite lists them, in its own files and in atlases.
import type { Tag } from '../../shared/art/tag.js'
import { quoted } from '../options/suggest.js'

/** In the order in which an Aseprite file numbers them. */
export const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong-reverse'] as const

/** Tags by name. Of two with one name the first counts, and `warnings` is told. */
export function tagsByName(list: [string, Tag][], warnings: string[]): Record<string, Tag> {
  const tags = new Map<string, Tag>()
  for (const [name, tag] of list) {
    if (!tags.has(name)) tags.set(name, tag)
    else
      warnings.push(
        `two tags are called ${quoted(name)}, and only the first counts. Rename the other, or take it with frames=${tag.from}-${tag.to}.`,
      )
  }
  return Object.fromEntries(tags)
}
