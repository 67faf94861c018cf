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

/** The edge that keeps its size when a frame is stretched, in pixels. */
export interface Border {
  /** Its width at the left. */
  left: number
  /** Its height at the top. */
  top: number
  /** Its width at the right. */
  right: number
  /** Its height at the bottom. */
  bottom: number
}

/** JSON has no -0, so a result that held one would not equal its copy from the cache. */
export const withoutNegativeZero = (value: number): number => (value === 0 ? 0 : value)

/** What is left after dividing. Unlike `%`, it is not negative for a negative value. */
export const remainderOf = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor
