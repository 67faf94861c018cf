// Runs a Node program with hot updates: `node playground/live.js /src/node/play.ts`.
import { createServer, createServerModuleRunner } from 'vite'

// A log line would land in the middle of the game.
const server = await createServer({
  root: import.meta.dirname,
  logLevel: 'silent',
  server: { middlewareMode: true, ws: false },
})
await createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } }).import(process.argv[2])
