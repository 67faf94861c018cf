import { ghostty, libvterm, xtermJs } from '../judges/libraries.js'
import { kitty, mosh, tmux } from '../judges/programs.js'
import { putOnTrial } from '../judges/trial.js'

for (const judge of [xtermJs, ghostty, libvterm, tmux, mosh, kitty]) putOnTrial(judge)
