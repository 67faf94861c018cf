import { ghostty, xtermJs } from '../judges/libraries.js'
import { putOnTrial } from '../judges/trial.js'

putOnTrial(xtermJs)
putOnTrial(ghostty)
