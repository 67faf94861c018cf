// Options once they have been read.
import type { OptionName, OPTIONS } from './table.js'

type Row<Name extends OptionName> = (typeof OPTIONS)[Name]

/** Options once they are checked. Several layers of them make up the settings. */
export type Checked = {
  [Name in OptionName]:
    ReturnType<Row<Name>['value']['read']> | (Row<Name> extends { initial: string } ? never : undefined)
}
/** The options that one place gives: the defaults, a preset or a query. */
export type OptionLayer = Partial<Checked> & Pick<Settings, 'isFramesOnly'>

/** Options once they are complete, with `dialect=auto` decided. */
export interface Settings extends Checked {
  dialect: Exclude<Checked['dialect'], 'auto'>
  /** The options that the user has given, even if only as their defaults. */
  stated: OptionName[]
  /** `frame` comes from the file's name, which may mean something else by it. */
  isFrameGuessed?: boolean
  /** Its module leaves out `deltas` and `erase`, which a stage never reads. */
  isFramesOnly?: boolean
  /** It will be cut into screens, so no limit on a sprite's cells applies. */
  isBackground?: boolean
}
