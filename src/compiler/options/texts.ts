// The option values that are names, paths or words.
import { fail, type Value } from './values.js'

/** A path with forward slashes. It also undoes what JSON and JavaScript make of the backslash in "tiles\floor.png". */
export const typedPath = (path: string): string =>
  path.replaceAll('\\', '/').replace(/[\b\f\n\r\t]/g, (control) => `/${JSON.stringify(control)[2]}`)

const matching = (expects: string, pattern: RegExp): Value<string, string> => ({
  expects,
  hint: 'NAME',
  read: (value) => (typeof value === 'string' && pattern.test(value) ? value : fail()),
})

/** The name of `what`, such as "a tag". */
export const nameOf = (what: string): Value<string, string> => matching(`the name of ${what}`, /./)

/** The value of `name`. */
export const fileName = matching('a file name with no folder in it', /^(?!\.+$)[^/\\\p{Cc}]+$/u)

/** The value of `atlas`. True stands for the atlas of the image's name. */
export const atlasFile: Value<string | true, string | true> = {
  expects: "the path of an atlas, or nothing for the one of the image's name",
  hint: '[FILE]',
  optionalWord: /\.(json|xml|atlas)$|^none$/i,
  read(value) {
    if (value === true || value === '' || value === 'true') return true
    return typeof value === 'string' ? typedPath(value) : fail()
  },
}

/** The value of `text`. */
export const words: Value<string | number, string> = {
  expects: 'some text',
  hint: 'TEXT',
  refusesHash: true,
  read: (value) =>
    ['string', 'number'].includes(typeof value) && value !== ''
      ? String(value).normalize().replaceAll('\r\n', '\n')
      : fail(),
}

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i))

/** The value of `font`. */
export const fontCharacters: Value<string, string> = {
  expects: 'a character for each frame, or ascii',
  hint: 'CHARS|ascii',
  refusesHash: true,
  keepsPlus: true,
  read: (value) => (typeof value !== 'string' ? fail() : value === 'ascii' ? ASCII : words.read(value)),
}
