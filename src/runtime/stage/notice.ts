// Under `tsprite dev`, a save that does not compile is shown on the stage, since a message would spoil the picture.

/** The global through which that command speaks to any copy of the stage. */
export const DEV = Symbol.for('tsprite.dev')

/** The global object, as that command sets it up. */
export interface DevGlobal {
  /** Gives the lines to show on a stage of this width. There are none while all is well. */
  [DEV]?: (columns: number) => string
}
