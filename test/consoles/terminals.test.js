import { libvterm } from '../judges/libraries.js'
import { kitty, mosh, tmux } from '../judges/programs.js'
import { putOnTrial } from '../judges/trial.js'

for (const judge of [libvterm, tmux, mosh, kitty]) putOnTrial(judge)
