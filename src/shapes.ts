// Points, sizes and rectangles. Each use says whether they count pixels or cells.

/** A position, counted from the top left. */
export interface Point {
  /** To the right. */
  x: number
  /** Down. */
  y: number
}

/** How large something is. */
export interface Size {
  /** Across. */
  width: number
  /** Down. */
  height: number
}

/** A rectangle, by its top left corner and its size. */
export interface Rect extends Point, Size {}

/** JSON has no -0, so a result that held one would not equal its copy from the cache. */
export const withoutNegativeZero = (value: number): number => (value === 0 ? 0 : value)
