// The background is cut into tiles like a sheet, so that only the tiles under a moving sprite are redrawn.
import * as tiles from '../../art/glade.png?tsprite&mode=half&frame=10x4&end=any'
import * as gem from '../../art/gem.8x8.png?tsprite&mode=half&frame=8x8&delay=140&end=any'
import * as left from '../../art/walk.12x14.png?tsprite&mode=half&frame=12x14&flip=x&end=any'
import * as right from '../../art/walk.12x14.png?tsprite&mode=half&frame=12x14&end=any'

export const art = { tiles, gem, hero: { left, right } }
export type Art = typeof art
