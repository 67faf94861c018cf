// Tiled's custom properties, each as a value of its own type. A file has only the members of a class that were changed.
import type { Fields } from '../../files/fields.js'
import type { Property } from '../../../shared/art/level.js'
import { asProperty, checkNesting } from '../documents.js'

const ANY_NUMBER = { least: -Number.MAX_VALUE, most: Number.MAX_VALUE }

/** Values by their names. */
export type Properties = Record<string, Property>
/** Gives the default members of the class of a name, or none. */
export type Defaults = (className: string) => Properties

const isClass = (value: Property | undefined): value is Properties =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A value over its default. The members of a class are laid over one by one. */
export function overDefault(base: Property | undefined, value: Property): Property {
  if (!isClass(base) || !isClass(value)) return value
  const own = Object.entries(value).map(
    ([name, each]) => [name, overDefault(memberOf(base, name), each)] as const,
  )
  return { ...base, ...Object.fromEntries(own) }
}

const memberOf = (members: Properties, name: string): Property | undefined =>
  Object.hasOwn(members, name) ? members[name] : undefined

/** The properties that a map, a layer, a tile or an object has itself. `members` are those of its class. */
export function ownProperties(owner: Fields, defaults: Defaults, members: Properties): Properties {
  // Before Tiled 1.2 they were an object of values.
  if (!Array.isArray(owner.get('properties'))) return valuesIn(owner.child('properties'))
  const entries = owner.children('properties').map((each) => {
    const name = each.text('name')
    return [
      name,
      overDefault(memberOf(members, name) ?? defaultsOf(each, defaults), valueOf(each, defaults, 0)),
    ] as const
  })
  return Object.fromEntries(entries)
}

/** The same, over the members of its class. */
export function propertiesOf(owner: Fields, className: string, defaults: Defaults): Properties {
  const members = defaults(className)
  return { ...members, ...ownProperties(owner, defaults, members) }
}

/** The entries of an object, as properties. */
export const valuesIn = (fields: Fields): Properties =>
  Object.fromEntries(fields.keys().map((name) => [name, asProperty(fields.get(name), fields)]))

/** Those of a property's own class. A project spells the key with a capital. */
export const defaultsOf = (property: Fields, defaults: Defaults): Properties =>
  property.text('type') === 'class'
    ? defaults(property.text('propertytype') || property.text('propertyType'))
    : {}

/** What a file says of one property, or of one item of a list. */
export function valueOf(property: Fields, defaults: Defaults, depth: number): Property {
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
      if (!isXml) return membersIn(property.child('value'), defaults, depth + 1)
      return Object.fromEntries(
        property
          .children('properties')
          .map((each) => [each.text('name'), valueOf(each, defaults, depth + 1)]),
      )
    case 'list':
      return itemsOf(property.children(isXml ? 'items' : 'value'), defaults, depth + 1)
    default:
      return asProperty(property.get('value') ?? '', property)
  }
}

const itemsOf = (items: Fields[], defaults: Defaults, depth: number): Property[] =>
  items.map((item) => overDefault(defaultsOf(item, defaults), valueOf(item, defaults, depth)))

const isTypedItem = (item: unknown): boolean => typeof item === 'object' && item !== null && 'type' in item

/** In JSON a class's members are bare values, but each item of a list among them still has its type. */
function membersIn(members: Fields, defaults: Defaults, depth: number): Properties {
  checkNesting(depth, 'properties', members)
  const memberAt = (name: string): Property => {
    const value = members.get(name)
    if (Array.isArray(value) && value.every(isTypedItem))
      return itemsOf(members.children(name), defaults, depth + 1)
    const isNested = typeof value === 'object' && !Array.isArray(value)
    return isNested ? membersIn(members.child(name), defaults, depth + 1) : asProperty(value, members)
  }
  return Object.fromEntries(members.keys().map((name) => [name, memberAt(name)]))
}

/** Of a tile or an object. Tiled 1.9 calls it the class, and all other versions the type. */
export const typeOf = (fields: Fields): string => fields.text('type') || fields.text('class')
