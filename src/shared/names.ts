// Types that check a name where it is a literal, and leave any other string to be checked as the game runs.

/** `any` for `string` and templates. They are told from literals by a record of them, which needs no key and so may be empty. */
export type NameKind<Name extends string> = Name extends unknown
  ? Record<never, never> extends Record<Name, true>
    ? 'any'
    : 'literal'
  : never

type LiteralsIn<Name extends string> = Name extends unknown ? (string extends Name ? never : Name) : never

/** The literals among `Known`, or any string if it has none. */
type KnownName<Known extends string> = [LiteralsIn<Known>] extends [never] ? string : LiteralsIn<Known>

/** `Name`, unless it is a literal that is not among those of `Known`. An index works for a type parameter too. */
export type NameAmong<Known extends string, Name extends string> =
  KnownName<Known> | (Name & { any: unknown; literal: never }[NameKind<Name>])
