// A sprite's tags: those of its file, and those that the option `tags` names.
import type { Tag } from '../../shared/art/tag.js'
import type { Settings } from '../options/settings.js'
import { quoted } from '../options/suggest.js'

type Named = NonNullable<Settings['tags']>

/** The tag that plays these frames in this order. */
function tagOf(frames: readonly number[]): Tag {
  const [from, to] = [Math.min(...frames), Math.max(...frames)]
  if (frames.every((frame, i) => frame === from + i)) return { from, to, direction: 'forward' }
  if (frames.every((frame, i) => frame === to - i)) return { from, to, direction: 'reverse' }
  return { from, to, direction: 'forward', order: [...frames] }
}

/**
 * The tags of the frames that are `chosen`, counted anew. One of the file's is kept if its frames still lie side by
 * side, and gives way to a named one of the same name.
 */
export function tagsWithin(
  own: Record<string, Tag>,
  named: Named,
  chosen: readonly number[],
  warnings: string[],
): Record<string, Tag> {
  const places = new Map(chosen.map((index, place): [number, number] => [index, place]).reverse())
  const kept = new Map<string, Tag>()
  for (const [name, tag] of Object.entries(own)) {
    const from = places.get(tag.from)
    const length = tag.to - tag.from + 1
    if (from === undefined || from + length > chosen.length) continue
    if (!chosen.slice(from, from + length).every((index, i) => index === tag.from + i)) continue
    const order = tag.order?.map((index) => index - tag.from + from)
    kept.set(name, { ...tag, from, to: from + length - 1, ...(order && { order }) })
  }
  for (const [name, frames] of named) {
    const lost = frames.find((index) => !places.has(index))
    if (lost === undefined) kept.set(name, tagOf(frames.map((index) => places.get(index) ?? 0)))
    else {
      kept.delete(name)
      warnings.push(
        `the tag ${quoted(name)} is left out, as frames does not keep its frame ${lost}. Both options count all the image's frames.`,
      )
    }
  }
  return Object.fromEntries(kept)
}
