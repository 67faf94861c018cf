// Runs inside a terminal under test. It prints what comes over a socket, and sends back what the terminal answers.
import { connect } from 'node:net'

const socket = connect(process.argv[2])
process.stdin.setRawMode(true).pipe(socket)
socket.on('close', () => process.exit()).pipe(process.stdout)
