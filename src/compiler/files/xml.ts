// XML as packers and map editors write it. The parser expands no entities but the five that XML has built in.
import { createRequire } from 'node:module'
import type * as Parser from '@rgrove/parse-xml'
import { messageOf, TspriteError } from '../errors.js'
import { checkEntries } from './text.js'

/** Most builds read no XML, so the parser is loaded when one does. */
const parser = (): typeof Parser => createRequire(import.meta.url)('@rgrove/parse-xml') as typeof Parser

/** An element takes about ten times the memory of a JSON value. */
const ENTRY_WEIGHTS = { '<': 10, '=': 1 }

/** An element, as plain data. */
export interface XmlElement {
  name: string
  attributes: Record<string, string>
  children: XmlElement[]
  /** The text that stands directly in it. */
  text: string
  line: number
}

/** Whether a file's text is XML, and not JSON or lines. */
export const isXml = (text: string): boolean => /^\s*</.test(text)

/** The root element. `file` is the name for errors. */
export function parseXml(text: string, file: string): XmlElement {
  checkEntries(text, ENTRY_WEIGHTS, file)
  const { parseXml: parse, XmlElement: Element, XmlText: Text } = parser()
  // Nothing may stand before the declaration, but some exporters leave a line there.
  const source = text.replace(/^\s*<\?xml[^>]*\?>/, (declaration) => declaration.replace(/[^\n]/g, ' '))

  // Elements are met in the order of the text, so the lines are counted once.
  let [line, lineEnd] = [1, source.indexOf('\n')]
  const simplify = (element: Parser.XmlElement): XmlElement => {
    while (lineEnd >= 0 && lineEnd < element.start)
      [line, lineEnd] = [line + 1, source.indexOf('\n', lineEnd + 1)]
    const { name, attributes } = element
    const simple: XmlElement = { name, attributes, children: [], text: '', line }
    for (const child of element.children) {
      if (child instanceof Element) simple.children.push(simplify(child))
      else if (child instanceof Text) simple.text += child.text
    }
    return simple
  }

  try {
    return simplify(parse(source, { includeOffsets: true }).root as Parser.XmlElement)
  } catch (error) {
    if (error instanceof RangeError)
      throw new TspriteError('IMAGE', 'it is nested too deeply to be read. Save it again.', { file })
    const cause = messageOf(error)
      .replace(/ \(line \d+, column[^]*/, '')
      .slice(0, 100)
    const where = (error as { line?: number }).line ?? 1
    throw new TspriteError('IMAGE', `line ${where}: this is not valid XML (${cause}). Save it again.`, {
      file,
    })
  }
}

/** The children of an element that have one name. */
export const childrenNamed = ({ children }: XmlElement, name: string): XmlElement[] =>
  children.filter((child) => child.name === name)
