// Chooses among the 240 fixed colours of a terminal with 256. They have fine greys, but no dark colour that is not garish.
// So by plain distance purple rock is grey and brown earth pink, and a scene loses what told its parts apart.
import type { Color } from '../../../shared/color/color.js'
import { type Oklab, oklabOf } from '../../../shared/color/oklab.js'
import { FIXED_COLORS } from '../../../shared/color/palettes.js'

/** How much each error counts, where one of lightness counts 1. Higher weights make caves too bright. */
const WEIGHTS = { hue: 10, duller: 10, moreVivid: 3 }

type Shade = Oklab & { chroma: number }

const withChroma = ({ l, a, b }: Oklab): Shade => ({ l, a, b, chroma: Math.hypot(a, b) })
/** Most games never need them. */
let fixedShades: Shade[] | undefined

/** The index in `FIXED_COLORS` of the one that looks most like a colour in a scene. */
export function fixedColorFor(color: Color): number {
  const { l, a, b, chroma } = withChroma(oklabOf(color))
  fixedShades ??= FIXED_COLORS.map((each) => withChroma(oklabOf(each)))
  let best = 0
  let least = Infinity
  for (let i = 0; i < fixedShades.length; i++) {
    const fixed = fixedShades[i]
    const inLightness = (fixed.l - l) ** 2
    if (inLightness >= least) continue
    const inChroma = (fixed.chroma - chroma) ** 2
    const inHue = (fixed.a - a) ** 2 + (fixed.b - b) ** 2 - inChroma
    const chromaWeight = fixed.chroma < chroma ? WEIGHTS.duller : WEIGHTS.moreVivid
    const error = inLightness + chromaWeight * inChroma + WEIGHTS.hue * inHue
    if (error < least) [best, least] = [i, error]
  }
  return best
}
