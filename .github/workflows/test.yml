name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        node: [20, latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      - run: npm test
      - name: Run the generated scripts in the real cmd.exe
        if: ${{ !cancelled() && runner.os == 'Windows' }}
        run: npx vitest run test/consoles/batch.test.js test/consoles/scenes.test.js test/package/batch.test.js
      - name: Play a game in real time there, and probe Ctrl+C
        if: ${{ !cancelled() && runner.os == 'Windows' }}
        run: npx vitest run test/consoles/real-time.test.js test/consoles/batch-anywhere.test.js
