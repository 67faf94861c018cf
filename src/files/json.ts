// JSON as editors and shells save it: with a byte-order mark, in UTF-16, with comments and trailing commas.
import { createRequire } from 'node:module'
import type * as Jsonc from 'jsonc-parser'
import { type ErrorCode, TspriteError } from '../errors.js'
import { shown } from '../options/suggest.js'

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

/** A byte that is not UTF-8 becomes U+FFFD. */
export function decodeText(bytes: Uint8Array): string {
  // JSON starts with ASCII, so a zero gives UTF-16 away where there is no mark.
  const isLittle = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0
  const isBig = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0
  const text = new TextDecoder(isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8').decode(bytes)
  // COPY and old editors end a file with Ctrl-Z.
  return text.replace(/^\ufeff+|\x1a\s*$/g, '')
}

export class JsonFile {
  /** Undefined if the file holds nothing but comments. */
  readonly value: unknown
  private readonly text: string
  private readonly root: Jsonc.Node | undefined
  private readonly name: string
  private readonly code: ErrorCode

  /** `name` and `code` are for its errors. */
  constructor(bytes: Uint8Array, name: string, code: ErrorCode) {
    const { parseTree, getNodeValue, printParseErrorCode } = jsonc()
    this.text = decodeText(bytes)
    this.name = name
    this.code = code
    const errors: Jsonc.ParseError[] = []
    try {
      this.root = parseTree(this.text, errors, { allowTrailingComma: true, allowEmptyContent: true })
      this.value = this.root && (getNodeValue(this.root) as unknown)
    } catch {
      throw this.errorAt(0, 'it is nested too deeply to be read. Save it again.')
    }
    const [error] = errors
    if (!error) return
    const fault = FAULTS[printParseErrorCode(error.error)] ?? 'this is not valid JSON'
    const found = this.text.slice(error.offset, error.offset + error.length)
    throw this.errorAt(error.offset, `${fault}${found && ` (at ${shown(found)})`}.`)
  }

  /** An error on the line of the value at `path`, or of as much of that path as there is. */
  error(path: Jsonc.JSONPath, problem: string): TspriteError {
    const node = this.root && jsonc().findNodeAtLocation(this.root, [...path])
    if (!node && path.length > 0) return this.error(path.slice(0, -1), problem)
    return this.errorAt((node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0, problem)
  }

  /** Refuses what would be misread without a word: a name given twice, and text in an old code page. */
  checkUnambiguous(node = this.root): void {
    if (node?.type === 'string' && String(node.value).includes('\ufffd'))
      throw this.errorAt(node.offset, 'this is not UTF-8. Save the file as UTF-8.')
    const names = new Set<unknown>()
    for (const child of node?.children ?? []) {
      const name: unknown = child.type === 'property' ? child.children?.[0].value : child
      if (names.has(name)) throw this.errorAt(child.offset, `${shown(name)} is given twice. Keep one.`)
      names.add(name)
      this.checkUnambiguous(child)
    }
  }

  private errorAt(offset: number, problem: string): TspriteError {
    const line = this.text.slice(0, offset).split(/\r\n?|\n/).length
    return new TspriteError(this.code, `line ${line}: ${problem}`, { file: this.name })
  }
}
