import { CAMPBELL } from '../../support/expected.js'
import { BLANK, Picture } from '../picture.js'
import { CONHOST_VERSIONS, HAS_CONHOST, Session } from './session.js'

export const conhosts = CONHOST_VERSIONS.map((version) => ({
  name: `Conhost ${version}`,
  isAvailable: HAS_CONHOST,
  dialects: ['portable', 'conhost'],
  /** Wine's stand-in for a missing glyph is wider than a cell. */
  quirks: { spillsInk: true },
  async show(pages, size) {
    const session = new Session(size)
    for (const { text } of pages) {
      session.write(text)
      session.capture()
    }
    const colors = new Int32Array(await session.run(version))
    const count = 2 * size.columns * size.rows
    return pages.map(({ expected }, page) => {
      // Pixels cannot tell the default background from the colour that it has.
      const halves = colors
        .slice(page * count, (page + 1) * count)
        .map((color, i) => (color === CAMPBELL[0] && expected.halves[i] !== color ? BLANK : color))
      return Object.assign(new Picture(size), { halves })
    })
  },
}))
