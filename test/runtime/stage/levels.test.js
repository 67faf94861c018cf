// How a level meets a stage, and what else is on it.
import { convertLevel } from 'tsprite'
import { tileAt } from 'tsprite/runtime'
import { Stage } from 'tsprite/stage'
import { expect, test } from 'vitest'
import { workspace } from '../../support/files.js'
import { art } from '../../support/images.js'
import { tiledMap, tileLayer, TILES, TILESET } from '../../support/maps.js'
import { lettersOf, textOf } from '../../support/shown.js'
import { lookOf, Screen } from '../../support/terminal.js'

async function levelOf(map, tiles = TILES) {
  const folder = await workspace({ 'map.tmj': JSON.stringify(map), 'tiles.png': tiles })
  return convertLevel(folder.path('map.tmj'))
}

async function screenAfter(columns, rows, draw) {
  const [stage, screen] = [new Stage({ columns, rows }, { units: 'pixels' }), new Screen(columns, rows)]
  draw(stage)
  await screen.write(stage.flush())
  return screen
}

test('a partly transparent tile that covers several squares is mixed once', async () => {
  const map = tiledMap(2, 2, [tileLayer('a', 2, [0, 0, 1, 0], { opacity: 0.5 })], {
    tilesets: [{ ...TILESET, tilewidth: 4, tileheight: 4 }],
  })
  const level = await levelOf(map, art('wwww', 'wwww', 'wwww', 'wwww'))
  const screen = await screenAfter(4, 2, (stage) => {
    stage.fill(0, 0, 4, 4, '000')
    stage.draw(level, 0, 0)
  })
  const colors = screen.cells().flatMap((row) => row.flatMap((cell) => Object.values(lookOf(cell, 'half'))))
  expect(colors).toEqual(Array(16).fill(0x7f7f7f))
})

test('solid tiles cover text, and empty squares leave it', async () => {
  const level = await levelOf(tiledMap(2, 1, [tileLayer('a', 2, [2, 0])]))
  const screen = await screenAfter(4, 1, (stage) => {
    stage.text('abcd', 0, 0)
    stage.draw(level, 0, 0)
  })
  expect(textOf(screen, 0)).toMatch(/^[ █]{2}cd$/)
})

test('a stage that counts cells moves a level by rows', async () => {
  const level = await levelOf(tiledMap(1, 1, [tileLayer('a', 1, [1])]))
  const [stage, screen] = [new Stage({ columns: 2, rows: 2 }), new Screen(2, 2)]
  stage.draw(level, 0, 1)
  await screen.write(stage.flush())
  expect(lettersOf(screen)).toEqual(['..', '..', 'rg', 'bm'])
})

test('past the side of a level there is no tile, not that of the next row', async () => {
  const level = await levelOf(tiledMap(2, 2, [tileLayer('a', 2, [1, 2, 3, 4])]))
  expect([tileAt(level, 'a', 4, 0), tileAt(level, 'a', -1, 2)]).toEqual([undefined, undefined])
})
