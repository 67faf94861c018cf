import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished } from 'vitest'
import { CLI, IS_IN_WINE, workspace } from './files.js'
import { png } from './formats.js'
import { BLUE, GREEN, RED, txtOf } from './sprites.js'

/** Starts a Node program that runs until the test ends. `output` grows with all that it prints. */
export function startNode(folder, ...args) {
  const child = spawn(process.execPath, args, { cwd: folder.root, env: { ...process.env, NO_COLOR: '1' } })
  const running = { child, output: '' }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (running.output += data))
  onTestFinished(() => void child.kill('SIGKILL'))
  return running
}

/** Puts a watcher of `sprites/`, which holds a.png in RED, through every kind of event. */
export async function assertFollowsEvents(folder, out, logged) {
  const becomes = async (name, image) =>
    expect
      .poll(() => folder.read(`${out}/${name}.txt`), { message: name })
      .toBe(image && (await txtOf(image)))
  const at = (name) => folder.path('sprites', name)
  await becomes('a', RED)

  await folder.write({ 'sprites/b.png': BLUE })
  await becomes('b', BLUE)
  await folder.write({ 'sprites/b.png': GREEN })
  await becomes('b', GREEN)

  fs.renameSync(at('b.png'), at('c.png'))
  await becomes('c', GREEN)
  await becomes('b', undefined)
  fs.rmSync(at('c.png'))
  await becomes('c', undefined)

  await folder.write({ 'sprites/new/deep/d.png': BLUE })
  await becomes('new/deep/d', BLUE)
  fs.renameSync(at('new'), at('old'))
  await becomes('old/deep/d', BLUE)
  await becomes('new/deep/d', undefined)

  await folder.write({ 'sprites/a.png.tmp': BLUE })
  fs.renameSync(at('a.png.tmp'), at('a.png'))
  await becomes('a', BLUE)

  fs.writeFileSync(at('a.png'), png(GREEN).subarray(0, 40))
  await sleep(20)
  fs.appendFileSync(at('a.png'), png(GREEN).subarray(40))
  await becomes('a', GREEN)

  await folder.write({ 'sprites/a.png': '<html>' })
  await expect.poll(logged).toContain('sprites/a.png: this is an HTML page')
  await becomes('a', GREEN)
  expect(folder.read(`${out}/_load.bat`)).toContain('"a.w=2"')
  await folder.write({ 'sprites/a.png': RED })
  await becomes('a', RED)

  // Wine keeps a deleted folder in place for as long as it is watched.
  if (IS_IN_WINE) return
  for (const pause of [0, 300]) {
    fs.rmSync(at('.'), { recursive: true })
    if (pause) await sleep(pause)
    fs.mkdirSync(at('.'))
    fs.writeFileSync(at(`e${pause}.png`), png(BLUE))
    await becomes(`e${pause}`, BLUE)
    await becomes('a', undefined)
    await folder.write({ [`sprites/e${pause}.png`]: RED })
    await becomes(`e${pause}`, RED)
  }
}

export async function watching(out, flag = '--watch', nodeFlags = []) {
  const folder = await workspace({
    'sprites/a.png': RED,
    'heap.cjs': 'process.on("SIGUSR2", () => { gc(); console.log("heap", process.memoryUsage().heapUsed) })',
  })
  const running = startNode(folder, ...nodeFlags, CLI, 'build', 'sprites', '--out', out, flag)
  await expect.poll(() => running.output).toContain('watching sprites')
  return { folder, running }
}
