import { play } from 'tsprite/terminal'
import { frame } from './game.js'

await play(frame, { least: { columns: 60, rows: 20 } })
