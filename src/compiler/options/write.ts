// Checked options back into the text of a query.
import { resolveOptions } from './resolve.js'
import type { Checked, OptionLayer } from './settings.js'
import { OPTION_NAMES, rowOf } from './table.js'

/** What a query or a URL would take for something else, or would drop. */
const UNSAFE = /[%&#+?'"\\\s\p{Cc}]/gu
const escaped = (text: string): string =>
  text.replace(UNSAFE, (each) => (each === "'" ? '%27' : encodeURIComponent(each)))

/** Each option that is not at its default, as `name=value`. They may hold no functions. */
export function queryPairs(options: OptionLayer): string[] {
  const defaults: Checked = { ...resolveOptions(), dialect: 'auto' }
  return OPTION_NAMES.flatMap((name) => {
    const value = options[name]
    if (value === undefined || JSON.stringify(value) === JSON.stringify(defaults[name])) return []
    if (value === true) return name
    const kind = rowOf(name).value
    const text = escaped((kind.write ?? String)(value))
    return `${name}=${kind.keepsPlus ? text : text.replaceAll('%20', '+')}`
  })
}
