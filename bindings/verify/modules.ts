// Walks two modules side by side and stops at the first thing that could make them behave differently.
import type * as t from '@babel/types'
import { type Difference, excerpt, listDifference, textDifference } from './difference.js'
import { definitionIn, nameOf, type Program } from './program.js'
import { operands, templatePieces } from './text.js'

/** Fields that only record how something was spelled. */
const SPELLING = new Set(['start', 'end', 'loc', 'range', 'extra', 'shorthand'])
const VAPOR_LOCAL = /^([nxprd]|_for_item|_for_key|_for_index|_slotProps|_selector)\d+(_\d+)?$/

/** Each compiler numbers things its own way, but one of theirs must always meet the same one of ours. */
class Pairing {
  readonly #forwards = new Map<unknown, unknown>()
  readonly #taken = new Set<unknown>()

  pairs(official: unknown, vivace: unknown): boolean {
    if (this.#forwards.has(official)) return this.#forwards.get(official) === vivace
    if (this.#taken.has(vivace)) return false
    this.#forwards.set(official, vivace)
    this.#taken.add(vivace)
    return true
  }
}

function isNode(value: unknown): value is t.Node {
  return typeof value === 'object' && value !== null && 'type' in value
}

/** Whether the field `key` of `node` holds the number of a slot in the render cache. */
function holdsCacheSlot(node: t.Node, key: string): boolean {
  if (node.type === 'MemberExpression') return key === 'property' && nameOf(node.object) === '_cache'
  if (node.type === 'CallExpression') return key === 'arguments' && nameOf(node.callee) === '_withMemo'
  const isCacheIndex =
    node.type === 'AssignmentExpression' &&
    node.left.type === 'MemberExpression' &&
    nameOf(node.left.property) === 'cacheIndex'
  return isCacheIndex && key === 'right'
}

/** Brackets mean nothing in `a || (b || c)`, and stripping types drops them. */
function alternatives(node: t.Node, operator: string): t.Node[] {
  const chains = node.type === 'LogicalExpression' && node.operator === operator
  return chains ? [node.left, node.right].flatMap((side) => alternatives(side, operator)) : [node]
}

class Walk {
  readonly usedNames = new Set<string>()
  readonly #slots = new Pairing()
  readonly #locals = new Pairing()
  readonly #official: Program
  readonly #vivace: Program
  readonly #vapor: boolean

  constructor(official: Program, vivace: Program, vapor: boolean) {
    this.#official = official
    this.#vivace = vivace
    this.#vapor = vapor
  }

  #differ(a: t.Node | null | undefined, b: t.Node | null | undefined): Difference {
    const show = (node: typeof a, { code }: Program): string => (node ? excerpt(code, node.start ?? 0) : '(nothing)')
    return { official: show(a, this.#official), vivace: show(b, this.#vivace) }
  }

  #list(a: (t.Node | null)[], b: (t.Node | null)[], slotAt = -1): Difference | undefined {
    for (let index = 0; index < Math.max(a.length, b.length); index++) {
      const [x, y] = [a[index], b[index]]
      if (x === null && y === null) continue
      const found = !x || !y ? this.#differ(x, y) : index === slotAt ? this.#slot(x, y) : this.#node(x, y)
      if (found) return found
    }
    return undefined
  }

  statements(a: t.Node[], b: t.Node[]): Difference | undefined {
    const effective = (body: t.Node[], { definitions }: Program): t.Node[] =>
      body.filter((statement) => {
        const definition = definitionIn(statement)
        if (definition) definitions.set(...definition)
        return !definition && statement.type !== 'EmptyStatement'
      })
    return this.#list(effective(a, this.#official), effective(b, this.#vivace))
  }

  #slot(a: t.Node, b: t.Node): Difference | undefined {
    if (a.type !== 'NumericLiteral' || b.type !== 'NumericLiteral') return this.#node(a, b)
    return this.#slots.pairs(a.value, b.value) ? undefined : this.#differ(a, b)
  }

  #node(a: t.Node, b: t.Node): Difference | undefined {
    const [x, y] = [operands(a, this.#official.code), operands(b, this.#vivace.code)]
    if (x.length !== y.length) return this.#differ(a, b)
    return x.length > 1 ? this.#list(x, y) : this.#operand(x[0]!, y[0]!)
  }

  #operand(a: t.Node, b: t.Node): Difference | undefined {
    if (a.type === 'Identifier' && b.type === 'Identifier') return this.#name(a, b)
    if (a.type === 'StringLiteral' && b.type === 'StringLiteral' && a.value !== b.value) {
      return textDifference(JSON.stringify(a.value), JSON.stringify(b.value))
    }
    if (a.type === 'TemplateLiteral' && b.type === 'TemplateLiteral') {
      return this.#list(templatePieces(a, this.#official.code), templatePieces(b, this.#vivace.code))
    }
    if (a.type === 'LogicalExpression' && b.type === 'LogicalExpression' && a.operator === b.operator) {
      return this.#list(alternatives(a, a.operator), alternatives(b, b.operator))
    }
    if (a.type === 'JSXIdentifier') this.usedNames.add(a.name)
    if (a.type !== b.type) return this.#differ(a, b)
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const found = SPELLING.has(key) ? undefined : this.#field(a, b, key)
      if (found) return found
    }
    return undefined
  }

  #field(a: t.Node, b: t.Node, key: string): Difference | undefined {
    const [x, y]: unknown[] = [Reflect.get(a, key), Reflect.get(b, key)]
    if (Array.isArray(x) && Array.isArray(y)) {
      if (key === 'body' || key === 'consequent') return this.statements(x, y)
      const found = this.#list(x, y, holdsCacheSlot(a, key) ? x.length - 1 : -1)
      // A missing argument is best seen in its call.
      return found && x.length !== y.length && key === 'arguments' ? this.#differ(x.at(-1) ?? a, y.at(-1) ?? b) : found
    }
    if (isNode(x) && isNode(y)) {
      const isLabel = (key === 'key' || key === 'property') && !Reflect.get(a, 'computed') && nameOf(x) !== undefined
      if (isLabel) return nameOf(x) === nameOf(y) ? undefined : this.#differ(x, y)
      return holdsCacheSlot(a, key) ? this.#slot(x, y) : this.#node(x, y)
    }
    const plain = (value: unknown): unknown =>
      key === 'flags' ? String(value).split('').toSorted().join('') : (value ?? null)
    return plain(x) === plain(y) ? undefined : this.#differ(a, b)
  }

  #name(a: t.Identifier, b: t.Identifier): Difference | undefined {
    const [x, y] = [this.#official.definitions.get(a.name), this.#vivace.definitions.get(b.name)]
    if (x && y) return this.#node(x, y)
    this.usedNames.add(a.name)
    const numbered = this.#vapor && VAPOR_LOCAL.test(a.name) && VAPOR_LOCAL.test(b.name)
    const same = !x && !y && (numbered ? this.#locals.pairs(a.name, b.name) : a.name === b.name)
    return same ? undefined : this.#differ(a, b)
  }
}

export function moduleDifference(official: Program, vivace: Program, vapor: boolean): Difference | undefined {
  const walk = new Walk(official, vivace, vapor)
  const bindings = ({ imports }: Program): string[] => {
    const live = imports.filter(({ fromVue, local }) => !fromVue || walk.usedNames.has(local))
    return live.map(({ text }) => text).toSorted()
  }
  const loads = (program: Program): string[] => program.loads.map((from) => `import ${from}`)
  return (
    walk.statements(official.statements, vivace.statements) ??
    listDifference(bindings(official), bindings(vivace)) ??
    listDifference(loads(official), loads(vivace))
  )
}
