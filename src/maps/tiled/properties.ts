// Tiled's custom properties, each as a value of its own type.
import type { Fields } from '../../files/fields.js'
import type { Property } from '../../art/level.js'
import { asProperty, checkNesting } from '../documents.js'

const ANY_NUMBER = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE }

/** The properties of a map, a tile or an object. */
export function propertiesOf(owner: Fields, depth = 0): Record<string, Property> {
  checkNesting(depth, 'properties', owner)
  // Before Tiled 1.2 they were an object of values.
  if (!Array.isArray(owner.get('properties'))) return valuesIn(owner.child('properties'))
  return Object.fromEntries(
    owner.children('properties').map((each) => [each.text('name'), valueOf(each, depth)]),
  )
}

/** The entries of an object, as properties. */
export const valuesIn = (fields: Fields): Record<string, Property> =>
  Object.fromEntries(fields.keys().map((name) => [name, asProperty(fields.get(name), fields)]))

function valueOf(property: Fields, depth: number): Property {
  checkNesting(depth, 'properties', property)
  const isXml = typeof property.get('value') === 'string'
  switch (property.text('type')) {
    case 'int':
    case 'float':
    case 'object':
      return property.get('value') === '' ? 0 : property.number('value', { ...ANY_NUMBER, fallback: 0 })
    case 'bool':
      return property.flag('value')
    case 'class':
      return isXml ? propertiesOf(property, depth + 1) : valuesIn(property.child('value'))
    case 'list':
      return property.children(isXml ? 'items' : 'value').map((item) => valueOf(item, depth + 1))
    default:
      return asProperty(property.get('value') ?? '', property)
  }
}

/** Tiled 1.9 calls it the class, and all other versions the type. */
export const typeOf = (fields: Fields): string => fields.text('type') || fields.text('class')
