// JSON as editors and shells save it: with a byte-order mark, in UTF-16, with comments and trailing commas.
import { createRequire } from 'node:module'
import type * as Jsonc from 'jsonc-parser'
import { type ErrorCode, TspriteError } from '../errors.js'
import { quoted } from '../options/suggest.js'
import { checkEntries, lineAt } from './text.js'

/** Most builds read no JSON, so the parser is loaded when one does. */
const jsonc = (): typeof Jsonc => createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc

const FAULTS: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a name in double quotes is missing',
  InvalidSymbol: 'text must stand in straight double quotes',
  InvalidEscapeCharacter: 'a backslash must be doubled, or be a forward slash',
  UnexpectedEndOfString: 'a closing quote is missing',
  EndOfFileExpected: 'there is more after the closing brace',
}

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true }
const ENTRY_WEIGHTS = { '{': 1, '[': 1, ':': 1, ',': 0.25 }

/** What an object or a list holds in one place. In a list, the key is the index. */
export interface JsonEntry {
  key: string
  value: unknown
  line: number
}

/** Parses plain JSON the quick way, and anything else leniently. */
function parse(text: string, errors: Jsonc.ParseError[] = []): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return jsonc().parse(text, errors, LENIENT)
  }
}

/** A parsed file whose errors give their line. It keeps no tree, which would take ten times the memory. */
export class JsonFile {
  /** Undefined if the file holds nothing but comments. */
  readonly value: unknown
  readonly #text: string
  readonly #name: string
  readonly #code: ErrorCode

  /** `name` and `code` are for its errors. */
  constructor(text: string, name: string, code: ErrorCode) {
    this.#text = text
    this.#name = name
    this.#code = code
    checkEntries(text, ENTRY_WEIGHTS, name)
    // The lenient parser goes on after a mistake, and a large file that is no JSON has millions.
    const errors: Jsonc.ParseError[] = []
    errors.push = (error) => {
      const fault = FAULTS[jsonc().printParseErrorCode(error.error)] ?? 'this is not valid JSON'
      const found = text.slice(error.offset, error.offset + error.length)
      throw this.#errorAt(error.offset, `${fault}${found && ` (at ${quoted(found)})`}.`)
    }
    this.value = this.#guarded(() => parse(text, errors))
  }

  /** What the object or list at `path` holds, in the order of the text, and with every key that is repeated. */
  entries(path: Jsonc.JSONPath): JsonEntry[] {
    const entries: JsonEntry[] = []
    let [depth, start, line] = [0, 0, 0]
    let key: string | undefined
    const isEntry = (pathOf: () => Jsonc.JSONPath): boolean => {
      if (depth !== path.length + 1) return false
      const own = pathOf()
      return path.every((step, i) => step === own[i])
    }
    const begin = (
      offset: number,
      _size: number,
      row: number,
      _column: number,
      pathOf: () => Jsonc.JSONPath,
    ) => {
      if (isEntry(pathOf)) [key, start, line] = [String(pathOf().at(-1)), offset, row + 1]
      depth++
    }
    const end = (offset: number, size: number): void => {
      depth--
      if (depth !== path.length + 1 || key === undefined) return
      entries.push({ key, value: parse(this.#text.slice(start, offset + size)), line })
      key = undefined
    }
    this.#visit({
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue(value: unknown, _offset, _size, row, _column, pathOf) {
        if (isEntry(pathOf)) entries.push({ key: String(pathOf().at(-1)), value, line: row + 1 })
      },
    })
    return entries
  }

  /** An error on the line of the value at `path`, or of as much of that path as there is. */
  error(path: Jsonc.JSONPath, problem: string): TspriteError {
    let [found, longest] = [0, -1]
    const consider = (offset: number, own: Jsonc.JSONPath): void => {
      if (own.length > longest && own.every((step, i) => step === path[i]))
        [found, longest] = [offset, own.length]
    }
    this.#visit({
      onObjectBegin: (offset, _size, _row, _column, pathOf) => consider(offset, pathOf()),
      onObjectProperty: (key, offset, _size, _row, _column, pathOf) => consider(offset, [...pathOf(), key]),
    })
    return this.#errorAt(found, problem)
  }

  /** Refuses what would be misread without a word: a name given twice, and text in an old code page. */
  checkUnambiguous(): void {
    const names: Set<string>[] = []
    const checkText = (value: unknown, offset: number): void => {
      if (String(value).includes('\ufffd'))
        throw this.#errorAt(offset, 'this is not UTF-8. Save the file as UTF-8.')
    }
    this.#visit({
      onObjectBegin: () => void names.push(new Set()),
      onObjectEnd: () => void names.pop(),
      onLiteralValue: checkText,
      onObjectProperty: (name, offset) => {
        const known = names[names.length - 1]
        if (known.has(name)) throw this.#errorAt(offset, `${quoted(name)} is given twice. Keep one.`)
        known.add(name)
        checkText(name, offset)
      },
    })
  }

  #visit(visitor: Jsonc.JSONVisitor): void {
    this.#guarded(() => void jsonc().visit(this.#text, visitor, LENIENT))
  }

  /** The lenient parser calls itself for each level of nesting. */
  #guarded<T>(work: () => T): T {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      throw this.#errorAt(0, 'it is nested too deeply to be read. Save it again.')
    }
  }

  #errorAt(offset: number, problem: string): TspriteError {
    return new TspriteError(this.#code, `line ${lineAt(this.#text, offset)}: ${problem}`, {
      file: this.#name,
    })
  }
}
