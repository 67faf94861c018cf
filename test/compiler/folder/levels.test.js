// The files of a Batch scene. test/consoles/scenes.test.js runs them.
import { expect, test } from 'vitest'
import { sceneFiles } from '../../../modules/src/compiler/output/scene/script.js'
import { assertPartsDraw } from '../../support/batch.js'
import { variablesOf } from '../../support/cmd.js'
import { CLI, workspace } from '../../support/files.js'
import { build, messages } from '../../support/folders.js'
import { art, noise } from '../../support/images.js'
import { mapXml, objectLayer, tiledMap, tileLayer, TILES } from '../../support/maps.js'
import { RED } from '../../support/sprites.js'
import { startNode } from '../../support/watching.js'

const SKY = art('rrggbbo', 'ggbbrro', 'bbrrggo')
const screensOf = (folder) => folder.list('out/_scenes').filter((name) => /\d\.\d+\.bat$/.test(name))

test('a level is cut into screens of the window, and is no sprite', async () => {
  const folder = await workspace({ 'in/maps/sky.png': SKY, 'in/hero.png': RED })
  const report = await build(folder, { levels: 'maps/*', window: '4x2' })
  expect([report.errors, report.warnings]).toEqual([[], []])
  expect(screensOf(folder)).toEqual(['sky.0.0.bat', 'sky.0.1.bat', 'sky.1.0.bat', 'sky.1.1.bat'])
  await assertPartsDraw(
    [variablesOf(folder.read('out/_scenes/sky.0.0.bat'), true)['scene._1']],
    art('rrgg', 'ggbb'),
    { end: 'any' },
  )
  expect(folder.read('out/_load.bat')).not.toContain('sky')
  expect(folder.list('out')).toEqual(expect.arrayContaining(['_scene.bat', '_console.bat']))

  expect(await build(folder, { levels: 'maps/*', window: '4x2' })).toMatchObject({ converted: 0 })
  expect(await build(folder, { levels: 'maps/*', window: '7x2' })).toMatchObject({ converted: 1 })
  expect(screensOf(folder)).toEqual(['sky.0.0.bat', 'sky.0.1.bat'])
  await build(folder)
  expect(folder.list('out').filter((name) => /_scene|_console/.test(name))).toEqual([])
})

test('a map is built only if `levels` names it, and keeps its screens while it is broken', async () => {
  const map = mapXml(tiledMap(2, 1, [tileLayer('ground', 2, [1, 2])]))
  const folder = await workspace({ 'in/a.tmx': map, 'in/b.tmx': map, 'in/tiles.png': TILES })
  expect((await build(folder, { levels: ['a.tmx', 'c.tmx'] })).warnings.join()).toContain('c.tmx')
  expect(screensOf(folder)).toEqual(['a.0.0.bat'])
  await folder.write({ 'in/a.tmx': '<map' })
  expect(messages(await build(folder, { levels: 'a.tmx' })).join()).toContain('a.tmx')
  expect(screensOf(folder)).toEqual(['a.0.0.bat'])
})

test("a map's text stays text in its script", async () => {
  const name = 'a "b" & %c% !d! ^e\nexit'
  const properties = [{ name: 'to&do', type: 'string', value: '>x' }]
  const map = tiledMap(1, 1, [objectLayer('things', [{ id: 1, type: 'a"|b', name, x: 0, y: 0, properties }])])
  const folder = await workspace({ 'in/a.tmx': mapXml(map), 'in/tiles.png': TILES })
  expect(messages(await build(folder, { levels: 'a.tmx' }))).toEqual([])
  const [, sets] = folder.read('out/_scenes/a.bat').split(/@if .* goto :layer|@exit/)
  expect(variablesOf(sets, true)).toMatchObject({
    'scene.object.a__b[1].name': name.replace('\n', ' '),
    'scene.object.a__b[1].property.to_do': '>x',
  })
})

test('a plain screen clears the parts of a busy one, and one screen in UTF-8 is enough to need that', async () => {
  const { data, width, height } = noise(60, 40)
  // The lower screen is empty.
  const folder = await workspace({
    'in/a.png': { data: Buffer.concat([data, Buffer.alloc(data.length)]), width, height: 2 * height },
  })
  await build(folder, { levels: 'a.png', window: '60x20', options: { mode: 'half', effort: 'fast' } })
  const [busy, plain] = screensOf(folder).map((name) => variablesOf(folder.read(`out/_scenes/${name}`), true))
  expect(Object.keys(plain)).toEqual(Object.keys(busy))
  expect([busy['scene._2'], plain['scene._2']]).toEqual([expect.stringMatching(/[▀▄]/), ''])
  expect(folder.read('out/_scenes/a.bat')).toContain('65001')
})

test('two levels of one name are an error', async () => {
  const folder = await workspace({ 'in/a/sky.png': SKY, 'in/b/sky.png': SKY })
  expect(messages(await build(folder, { levels: '*/*' })).join()).toMatch(
    /a\/sky\.png.*b\/sky\.png|b\/sky\.png.*a\/sky\.png/,
  )
})

test.each(['120', '0x30', '1001x30'])('window=%s is refused', async (window) =>
  expect(async () => build(await workspace(), { window })).rejects.toThrow(
    'columns and rows, such as 120x30',
  ),
)

test('each command is a line that SET /P reads whole, in the largest window', () => {
  const window = { width: 1000, height: 1000 }
  const commands = [...sceneFiles(window)].filter(([path]) => path.endsWith('.txt'))
  expect(commands.length).toBeGreaterThan(8)
  expect(commands.filter(([, text]) => text.trimEnd().length > 1021)).toEqual([])
  // A FOR loop round a command could take a % for its own variable, and Wine 8 takes it away.
  expect(commands.filter(([path, text]) => (path.includes('-index') ? /%(?!Z)/ : /%/).test(text))).toEqual([])
})

test("a watcher follows a world's maps, and those that join it", async () => {
  const mapWith = (name) => mapXml(tiledMap(1, 1, [objectLayer('a', [{ id: 1, name, x: 0, y: 0 }])]))
  const folder = await workspace({
    'in/a.world': JSON.stringify({ patterns: [{ regexp: '(\\d)_(\\d)', multiplierX: 2, multiplierY: 2 }] }),
    'in/0_0.tmx': mapWith('key'),
    'in/tsprite.json': '{ "levels": "a.world" }',
  })
  const running = startNode(folder, CLI, 'build', 'in', '--out', 'out', '--watch')
  await expect.poll(() => running.output).toContain('watching in')
  for (const [path, name] of [
    ['in/1_0.tmx', 'door'],
    ['in/0_0.tmx', 'lamp'],
  ]) {
    await folder.write({ [path]: mapWith(name) })
    await expect.poll(() => folder.read('out/_scenes/a.bat')).toContain(`scene.object.${name}.count=1`)
  }
})

test.each([
  ['echo !ESC![5;3HSCORE', true],
  ['  if defined paused (@ECHO(!ESC![HPAUSED)', true],
  ['<nul set /p "=SCORE"', true],
  ['echo !score!>>log.txt', false],
  ['rem echo SCORE', false],
  ['set "scene.text=SCORE"', false],
])('%j between begin and show is warned of: %s', async (line, isLost) => {
  const game = [
    'echo title',
    '%scene.begin%',
    line,
    '%scene.show%',
    'echo after',
    '%scene.begin%',
    '%scene.show%',
  ]
  const folder = await workspace({ 'in/sky.png': SKY, 'game.bat': game.join('\r\n') })
  const { warnings } = await build(folder, { levels: 'sky.png' })
  expect(warnings).toEqual(isLost ? [expect.stringMatching(/^game.bat: line 3: .*scene\.text/)] : [])
})
