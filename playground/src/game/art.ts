import * as chest from '../../art/chest.png?mode=half&tsprite'
import * as gem from '../../art/gem.8x8.png?mode=half&frame=8x8&delay=140&tsprite'
import * as ghost from '../../art/ghost.png?mode=half&tsprite'
import * as slime from '../../art/slime.16x14.png?mode=half&frame=16x14&delay=180&tsprite'
import * as tree from '../../art/tree.png?mode=half&tsprite'
import * as hero from '../../art/walk.12x14.png?mode=half&frame=12x14&tsprite'
import * as world from '../../art/world.png?mode=half&tsprite'

export const art = { chest, gem, ghost, hero, slime, tree, world }
export type Art = typeof art
