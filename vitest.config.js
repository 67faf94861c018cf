import { defineConfig } from 'vitest/config'

// The quick tests reach no server, and each of the hundreds of Nodes that they start would read these certificates.
if (process.env.npm_lifecycle_event === 'test') delete process.env.NODE_EXTRA_CA_CERTS

export default defineConfig({
  test: {
    // test/mutants.js narrows this.
    include: (process.env.TSPRITE_TESTS ?? 'test/**/*.test.js').split(' '),
    globalSetup: 'test/support/fresh-build.js',
    // Tests run the built package as Node loads it, worker threads and all.
    server: { deps: { external: [/\/(dist|modules)\//] } },
    // Vitest would leave a core free, but most tests wait for a child process or a terminal.
    maxWorkers: '100%',
    // Only a bound on hangs: no test asserts a speed.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
})
