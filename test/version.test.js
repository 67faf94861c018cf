import { expect, test } from 'vitest'
import { conversionKey, digest } from '../modules/src/compiler/files/cache.js'
import { BUILD } from '../modules/src/compiler/version.js'

test('caches and records go by the build, and not by the version alone', () => {
  const settings = { filter: [] }
  expect(BUILD).toMatch(/^[\da-f]{16}$/)
  expect(conversionKey('image', settings)).toBe(digest(JSON.stringify([BUILD, 'image', settings, []])))
})
