// The build writes this file's declarations anew from the table, so that an editor can show what each option does.
import type { ALIASES, Given, OptionName } from './table.js'

/** Options as users give them. `null` puts one back to its default. */
export type Options = { [Name in OptionName]?: Given<Name> } & {
  [Alias in keyof typeof ALIASES]?: Given<(typeof ALIASES)[Alias]>
}
