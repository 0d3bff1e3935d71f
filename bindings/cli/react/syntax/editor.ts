// Changes a text by the spans of its nodes, so that comments and layout stay as they were.
import type * as t from '@babel/types'
import MagicString from 'magic-string'

export type Span = Pick<t.Node, 'start' | 'end'>
type List = t.ArrayExpression | t.ObjectExpression

/** What may stand between an item of a list and its comma. */
const UP_TO_COMMA = /(?:[\s)]|\/\/.*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y

const itemsOf = (list: List): t.Node[] =>
  list.type === 'ObjectExpression' ? list.properties : list.elements.filter((item) => item !== null)

export class Editor {
  readonly newline: string
  /** One level of the text's indentation. */
  readonly indent: string
  readonly #text: string
  readonly #edits: MagicString
  readonly #removed: Span[] = []
  readonly #removedItems = new Set<t.Node>()
  readonly #insertions: [offset: number, text: string][] = []

  constructor(text: string) {
    this.#text = text
    this.#edits = new MagicString(text)
    this.newline = text.includes('\r\n') ? '\r\n' : '\n'
    this.indent = /^(\t| {2,})(?=[^\s*])/m.exec(text)?.[1] ?? '  '
  }

  toString(): string {
    // Insertions come last, or a removal next to one would take it along.
    const edits = this.#edits.clone()
    for (const [offset, text] of this.#insertions) edits.appendLeft(offset, text)
    return edits.toString()
  }

  /** Whether `node` has been removed or replaced, itself or as a part of something. */
  isGone(node: Span): boolean {
    return this.#removed.some(({ start, end }) => start! <= node.start! && node.end! <= end!)
  }

  replace(node: Span, text: string): void {
    this.#removed.push(node)
    this.#edits.update(node.start!, node.end!, text)
  }

  /** Keeps the kind of quotes. */
  replaceString(node: Span, value: string): void {
    this.replace(node, quote(value, this.#text[node.start!] === '"' ? '"' : "'"))
  }

  insert(offset: number, text: string): void {
    this.#insertions.push([offset, text.replace(/\r?\n/g, this.newline)])
  }

  /** Inserts lines after the one that `node` ends on, even if that is removed. */
  insertBelow(node: Span, lines: string): void {
    const rest = /^[ \t]*(\/\/.*)?\r?\n/.exec(this.#text.slice(node.end!))?.[0]
    this.insert(node.end! + (rest?.length ?? 0), rest === undefined ? `\n${lines}` : lines)
  }

  /** With its line, if nothing else is on that. */
  remove(node: Span): void {
    this.#removed.push(node)
    const [start, end] = [node.start!, node.end!]
    const before = this.#lineBefore(start)
    const after = /^[ \t]*(\r?\n|$)?/.exec(this.#text.slice(end))!
    const isAlone = before.trim() === '' && after[1] !== undefined
    const spaces = after[1] === undefined ? after[0].length : 0
    if (isAlone) this.#edits.remove(start - before.length, end + after[0].length)
    else this.#edits.remove(start, end + spaces)
  }

  /** Removes one of `items`, which commas separate. */
  removeItem(items: t.Node[], item: t.Node): void {
    this.#removedItems.add(item)
    const comma = this.#commaAfter(item)
    if (comma === item.end) {
      this.remove({ start: item.start, end: comma! + 1 })
    } else {
      this.remove(item)
      if (comma !== undefined) this.#edits.remove(comma, comma + 1)
    }
    // A list that had no comma at its end gets none, since JSON allows none.
    const last = items.findLast((other) => !this.#removedItems.has(other))
    const spare = last && this.#commaAfter(last)
    if (spare === undefined || this.#commaAfter(items.at(-1)!) !== undefined) return
    const next = items[items.indexOf(last!) + 1]!.start!
    this.#edits.remove(spare, /^ +$/.test(this.#text.slice(spare + 1, next)) ? next : spare + 1)
  }

  /** Adds `text` to `list`, after `previous` or else last. */
  addItem(list: List, text: string, previous = itemsOf(list).at(-1)): void {
    const closer = list.end! - 1
    if (!previous) {
      const outer = this.#indentAt(list.start!)
      const inner = outer + this.indent
      const isEmpty = closer === list.start! + 1
      const lines = `\n${inner}${text.replaceAll('\n', `\n${inner}`)}`
      if (list.type === 'ArrayExpression') this.insert(list.start! + 1, text)
      else this.insert(list.start! + 1, isEmpty ? `${lines}\n${outer}` : lines)
      return
    }
    const comma = this.#commaAfter(previous)
    const indent = this.#indentAt(previous.start!)
    const indented = text.replaceAll('\n', `\n${indent}`)
    if (this.#lineBefore(previous.start!) !== indent)
      return this.insert(previous.end!, `, ${indented}`)
    // A comment at the end of the line belongs to the item on it.
    const end = comma === undefined ? previous.end! : comma + 1
    const remark = /^[ \t]*\/\/.*/.exec(this.#text.slice(end, closer))?.[0] ?? ''
    if (comma === undefined) this.insert(end, ',')
    this.insert(end + remark.length, `\n${indent}${indented}${comma === undefined ? '' : ','}`)
  }

  /** What would set a second item apart from `node`: a line of its own if that has one. */
  gapBefore(node: Span): string {
    const before = this.#lineBefore(node.start!)
    return before.trim() === '' ? this.newline + before : ' '
  }

  #commaAfter(node: Span): number | undefined {
    UP_TO_COMMA.lastIndex = node.end!
    return UP_TO_COMMA.test(this.#text) ? UP_TO_COMMA.lastIndex - 1 : undefined
  }

  #lineBefore(offset: number): string {
    return this.#text.slice(offset === 0 ? 0 : this.#text.lastIndexOf('\n', offset - 1) + 1, offset)
  }

  #indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.#lineBefore(offset))![0]
  }
}

/** A string literal of JavaScript. */
export function quote(value: string, mark: '"' | "'" = "'"): string {
  const json = JSON.stringify(value)
  if (mark === '"') return json
  return `'${json.slice(1, -1).replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`
}
