import { convert } from 'tsprite'
import { art } from './images.js'

export const RED = art('.rr.', 'rrrw')
export const BLUE = art('b..b', 'kbbb')
export const GREEN = art('gg', 'gt')

export const stringOf = async (image, options) => (await convert(image, options)).sequence
export const txtOf = async (image, options) => `${await stringOf(image, { as: 'txt', ...options })}\r\n`
