// A JSON file that may have comments and trailing commas, as a tsconfig does.
import { parseExpression } from '@babel/parser'
import type * as t from '@babel/types'
import { isObject } from '../../../validate.js'
import { type FilePosition, startOf } from '../note.js'
import { Editor } from './editor.js'
import { keyOf, ParseError, propertyOf } from './script.js'

function valueOf(node: t.Node | null): unknown {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value
    case 'ArrayExpression':
      return node.elements.map(valueOf)
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.flatMap((property) =>
          property.type === 'ObjectProperty' ? [[keyOf(property), valueOf(property.value)]] : [],
        ),
      )
    default:
      return null
  }
}

function print(value: unknown, indent: string): string {
  if (Array.isArray(value)) return `[${value.map((item) => print(item, indent)).join(', ')}]`
  if (!isObject(value)) return JSON.stringify(value)
  const lines = Object.entries(value).map(([key, item]) =>
    `${JSON.stringify(key)}: ${print(item, indent)}`.replace(/^/gm, indent),
  )
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n}` : '{}'
}

/** A path is a list of keys. What is missing, or of another type than asked for, reads as empty. */
export class JsonFile {
  readonly filename: string
  text: string
  #root: t.ObjectExpression

  constructor(text: string, filename: string) {
    this.filename = filename
    // TypeScript takes an empty file for an empty object.
    this.text = text.trim() === '' ? '{}\n' : text
    this.#root = this.#parse()
  }

  get(...path: string[]): unknown {
    const node = this.#find(path)
    return node && valueOf(node)
  }

  object(...path: string[]): Record<string, unknown> {
    const value = this.get(...path)
    return isObject(value) ? value : {}
  }

  /** One string counts as a list of one. */
  strings(...path: string[]): string[] {
    return [this.get(...path)].flat().filter((item) => typeof item === 'string')
  }

  placeOf(...path: string[]): FilePosition {
    const start = this.#find(path)?.loc?.start
    const { filename } = this
    return start ? { filename, line: start.line, column: start.column + 1 } : startOf(filename)
  }

  /** A new key goes last, or with `sorted` after the last one that sorts before it. */
  set(path: string[], value: unknown, { sorted = false } = {}): void {
    const [node, parent, key] = [this.#find(path), this.#find(path.slice(0, -1)), path.at(-1)!]
    if (parent?.type !== 'ObjectExpression') return this.set(path.slice(0, -1), { [key]: value })
    this.#edit((editor) => {
      const text = print(value, editor.indent)
      if (node) return editor.replace(node, text)
      const { properties } = parent
      const entry = `${JSON.stringify(key)}: ${text}`
      const previous = properties.findLast((property) => !sorted || keyOf(property)! < key)
      const [first] = properties
      if (previous || !first) return editor.addItem(parent, entry, previous)
      const gap = /\s*$/.exec(this.text.slice(parent.start!, first.start!))![0]
      editor.insert(parent.start! + 1, `${gap}${entry},`)
    })
  }

  remove(...path: string[]): void {
    const parent = this.#find(path.slice(0, -1))
    if (parent?.type !== 'ObjectExpression') return
    const property = parent.properties.find((each) => keyOf(each) === path.at(-1))
    if (property) this.#edit((editor) => editor.removeItem(parent.properties, property))
  }

  /** Adds to a list, unless `item` is in it. */
  add(path: string[], item: string): void {
    const list = this.#find(path)
    if (list?.type === 'ArrayExpression' && !this.strings(...path).includes(item))
      this.#edit((editor) => editor.addItem(list, JSON.stringify(item)))
  }

  /** Changes the strings of a list, and removes those for which `change` has nothing. */
  map(path: string[], change: (item: string) => string | undefined): void {
    const list = this.#find(path)
    if (list?.type !== 'ArrayExpression') return
    const items = list.elements.filter((item) => item !== null)
    this.#edit((editor) => {
      for (const item of items) {
        if (item.type !== 'StringLiteral') continue
        const changed = change(item.value)
        if (changed === undefined) editor.removeItem(items, item)
        else if (changed !== item.value) editor.replaceString(item, changed)
      }
    })
  }

  #find(path: string[]): t.Node | undefined {
    return path.reduce<t.Node | undefined>(
      (node, key) =>
        node?.type === 'ArrayExpression'
          ? (node.elements[Number(key)] ?? undefined)
          : propertyOf(node, key),
      this.#root,
    )
  }

  #edit(change: (editor: Editor) => void): void {
    const editor = new Editor(this.text)
    change(editor)
    this.text = editor.toString()
    this.#root = this.#parse()
  }

  #parse(): t.ObjectExpression {
    try {
      const root = parseExpression(this.text, { attachComment: false })
      if (root.type !== 'ObjectExpression') throw new Error('It must hold an object')
      return root
    } catch (error) {
      throw new ParseError(error, startOf(this.filename))
    }
  }
}
