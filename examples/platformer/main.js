import { play } from 'tsprite/terminal'
import { frame, view } from './game.js'

await play(frame, { view })
