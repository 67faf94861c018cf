// Draws imported sprites side by side. With end=origin each leaves the cursor where it found it.
import * as chest from '../../art/chest.png?tsprite&mode=half&end=origin'
import * as hero from '../../art/hero.png?tsprite&w=17&h=24&mode=half&end=origin'
import * as potion from '../../art/potion.png?tsprite&mode=half&end=origin'
import * as slime from '../../art/slime.16x14.png?tsprite&frame=16x14&mode=half&end=origin'

const GAP = 2
const sprites = Object.entries({ hero, slime, chest, potion })
const rows = Math.max(...sprites.map(([, sprite]) => sprite.height))

// A sprite never scrolls the screen, so the room is made first.
let picture = '\n'.repeat(rows + 1)
let labels = ''
for (const [name, { sequence, width, height }] of sprites) {
  picture += `\x1b[${height}A\x1b[${GAP}C${sequence}\x1b[${width}C\x1b[${height}B`
  labels += `${' '.repeat(GAP + 1)}${`${name} ${Buffer.byteLength(sequence)} B`.padEnd(width - 1)}`
}
console.log(`${picture}\r${labels}\n`)
