import { conhosts } from '../judges/conhost/judge.js'
import { putOnTrial } from '../judges/trial.js'

for (const conhost of conhosts) putOnTrial(conhost)
