// The tile that an object of a level shows, as art.
import { mistake } from '../messages.js'
import type { Art } from './art.js'
import { unpackLook } from './draw-level.js'
import type { CompiledLevel, LevelCore, LevelObject } from './level.js'
import { pack } from './pack.js'

/** What a still picture has. */
const USUAL_DELAY_MS = 100

/** By a level's list of looks, since a save under `tsprite dev` gives it a new one. */
const made = new WeakMap<CompiledLevel['looks'], Map<number, Art>>()

function artFrom(compiled: CompiledLevel, look: number): Art {
  const [, , width, height] = compiled.looks[look]
  const { steps } = unpackLook(compiled, look)
  const pixels = new Int32Array(width * height * steps.length)
  steps.forEach(({ picture }, frame) => pixels.set(picture.pixels, frame * width * height))
  const pivot = { x: 0, y: 0 }
  const delays = steps.map(({ milliseconds }) => (steps.length > 1 ? milliseconds : USUAL_DELAY_MS))
  return {
    width,
    height,
    delays,
    tags: {},
    pivot,
    pivots: steps.map(() => pivot),
    boxes: [],
    packed: pack(pixels, width),
  }
}

/**
 * The tile that an object shows, at the tile's own size and not mirrored. An animated tile has its frames.
 * It is made only once, so it can be asked for in every frame.
 * @example stage.draw(artOf(level, coin), coin.x, coin.y, { flip: coin.flip, time })
 */
export function artOf({ compiled }: LevelCore, object: Pick<LevelObject, 'look'>): Art {
  const { look = -1 } = Object(object) as typeof object
  if (!compiled.looks[look])
    throw mistake("artOf's object", object, "one of this level's objects that has a tile")
  const known = made.get(compiled.looks) ?? new Map<number, Art>()
  made.set(compiled.looks, known)
  const art = known.get(look) ?? artFrom(compiled, look)
  known.set(look, art)
  return art
}
