// LDtk projects whose levels are two squares of 2x2 pixels, with the tiles of maps.js.

export const ldtkTile = (t, x, f = 0) => ({ t, src: [2 * t, 0], px: [x, 0], f, a: 1 })

export const ldtkLayer = (__identifier, __type, more) => ({
  __identifier,
  __type,
  __gridSize: 2,
  __cWid: 2,
  __cHei: 1,
  __tilesetDefUid: 1,
  layerDefUid: 2,
  ...more,
})

export const ldtkLevel = (identifier, layerInstances, more) => ({
  identifier,
  pxWid: 4,
  pxHei: 2,
  __bgColor: '#102030',
  layerInstances,
  ...more,
})

export const ldtkProject = (levels, relPath = 'tiles.png') => ({
  jsonVersion: '1.5.3',
  defs: {
    layers: [{ uid: 2, intGridValues: [{ value: 5, identifier: 'stone', color: '#FF0000' }] }],
    tilesets: [
      {
        uid: 1,
        identifier: 'Set',
        relPath,
        tileGridSize: 2,
        enumTags: [{ enumValueId: 'Wet', tileIds: [3] }],
        customData: [{ tileId: 3, data: 'deep' }],
      },
    ],
  },
  levels,
})
