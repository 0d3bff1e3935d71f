// Walks two modules side by side and stops at the first thing that could make them behave
// differently.
import type * as t from '@babel/types'
import { type Difference, excerpt, listDifference, NOTHING, textDifference } from './difference.js'
import type { KnownDifference, Site } from './explanations/explanation.js'
import { definitionIn, type Program } from './program.js'
import { operands, templatePieces } from './text.js'
import type { Toolchain } from './toolchain.js'
import { descendants, isNode, nameOf } from './tree.js'

/** Fields that only record how something was spelled. */
const SPELLING = new Set(['start', 'end', 'loc', 'range', 'extra', 'shorthand'])
const VAPOR_LOCAL = /^([nxprd]|_for_item|_for_key|_for_index|_slotProps|_selector)\d+(_\d+)?$/

/**
 * Each compiler numbers things its own way, but one of theirs must always meet the same one of
 * ours.
 */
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

type Text = t.StringLiteral | t.TemplateLiteral
const isText = (node: t.Node): node is Text =>
  node.type === 'StringLiteral' || node.type === 'TemplateLiteral'

/** Whether the field `key` of `node` holds the number of a slot in the render cache. */
function holdsCacheSlot(node: t.Node, key: string): boolean {
  if (node.type === 'MemberExpression')
    return key === 'property' && nameOf(node.object) === '_cache'
  if (node.type === 'CallExpression')
    return key === 'arguments' && nameOf(node.callee) === '_withMemo'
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

/** `if (a) { if (b) c }` is `if (a) if (b) c`, and a printer adds the braces. */
function withoutBraces(node: t.Node): t.Node {
  const only = node.type === 'BlockStatement' && node.body.length === 1 ? node.body[0]! : node
  return only.type.endsWith('Declaration') ? node : only
}

/** Babel writes "none" in several ways, and which one depends on whether it reads TypeScript. */
function plain(key: string, value: unknown): unknown {
  if (key === 'flags') return String(value).split('').toSorted().join('')
  const isNone = value === undefined || (Array.isArray(value) && value.length === 0)
  return isNone || (value === false && key !== 'value') ? null : value
}

class Walk {
  readonly usedNames = new Set<string>()
  /** The known differences that were met. */
  readonly explained = new Set<KnownDifference>()
  readonly #slots = new Pairing()
  readonly #locals = new Pairing()
  readonly #ancestors: t.Node[] = []
  readonly #official: Program
  readonly #vivace: Program
  readonly #vapor: boolean
  readonly #known: readonly KnownDifference[]
  readonly #site: Site

  constructor(
    toolchain: Toolchain,
    official: Program,
    vivace: Program,
    known: readonly KnownDifference[],
  ) {
    this.#official = official
    this.#vivace = vivace
    this.#vapor = /\b__vapor\b|\b_?defineVaporComponent\b/.test(official.code)
    this.#known = known.filter(({ rule }) => rule)
    this.#site = { toolchain, official, vivace, ancestors: this.#ancestors }
  }

  #differ(a: t.Node | null | undefined, b: t.Node | null | undefined): Difference {
    const show = (node: typeof a, { code }: Program): string =>
      node ? excerpt(code, node.start ?? 0) : NOTHING
    return { official: show(a, this.#official), vivace: show(b, this.#vivace) }
  }

  #list(a: (t.Node | null)[], b: (t.Node | null)[], slotAt = -1): Difference | undefined {
    for (let index = 0; index < Math.max(a.length, b.length); index++) {
      const [x, y] = [a[index], b[index]]
      if (x === null && y === null) continue
      const found =
        !x || !y ? this.#differ(x, y) : index === slotAt ? this.#slot(x, y) : this.#node(x, y)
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
    for (const known of this.#known) {
      const alike = known.rule!(a, b, this.#site)
      if (!alike) continue
      this.explained.add(known)
      ;[a, b] = alike
    }
    const [x, y] = [operands(a, this.#official.code), operands(b, this.#vivace.code)]
    if (x.length !== y.length) return this.#differ(a, b)
    this.#ancestors.push(b)
    const found = x.length > 1 ? this.#list(x, y) : this.#operand(x[0]!, y[0]!)
    this.#ancestors.pop()
    return found
  }

  #operand(a: t.Node, b: t.Node): Difference | undefined {
    if (a.type === 'Identifier' && b.type === 'Identifier') return this.#name(a, b)
    if (a.type === 'StringLiteral' && b.type === 'StringLiteral' && a.value !== b.value) {
      return textDifference(JSON.stringify(a.value), JSON.stringify(b.value))
    }
    if (isText(a) && isText(b) && (a.type === 'TemplateLiteral' || b.type === 'TemplateLiteral')) {
      const pieces = (node: Text, { code }: Program): t.Node[] =>
        node.type === 'TemplateLiteral' ? templatePieces(node, code) : [node]
      return this.#list(pieces(a, this.#official), pieces(b, this.#vivace))
    }
    if (
      a.type === 'LogicalExpression' &&
      b.type === 'LogicalExpression' &&
      a.operator === b.operator
    ) {
      return this.#list(alternatives(a, a.operator), alternatives(b, b.operator))
    }
    if (
      a.type === 'BigIntLiteral' &&
      b.type === 'BigIntLiteral' &&
      BigInt(a.value) === BigInt(b.value)
    )
      return undefined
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
      const isMissing =
        key === 'arguments' && x.length !== y.length && Object.values(found ?? {}).includes(NOTHING)
      return isMissing ? this.#differ(x.at(-1) ?? a, y.at(-1) ?? b) : found
    }
    if (isNode(x) && isNode(y)) {
      const isLabel =
        (key === 'key' || key === 'property') &&
        !Reflect.get(a, 'computed') &&
        nameOf(x) !== undefined
      if (isLabel) return nameOf(x) === nameOf(y) ? undefined : this.#differ(x, y)
      if (a.type === 'IfStatement' && key === 'consequent')
        return this.#node(withoutBraces(x), withoutBraces(y))
      return holdsCacheSlot(a, key) ? this.#slot(x, y) : this.#node(x, y)
    }
    return plain(key, x) === plain(key, y) ? undefined : this.#differ(a, b)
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

function importDifference(
  official: Program,
  vivace: Program,
  usedNames: Set<string>,
): Difference | undefined {
  const onlyUsed = official.mayImportTypes || vivace.mayImportTypes
  const bindings = ({ imports }: Program): string[] => {
    const live = imports.filter(
      ({ fromVue, local }) => !(fromVue || onlyUsed) || usedNames.has(local),
    )
    return live.map(({ text }) => text).toSorted()
  }
  // Where that leaves it open whether a module loads, it is left out on both sides.
  const isOpen = ({ locals }: Program['loads'][number]): boolean =>
    onlyUsed && locals.length > 0 && !locals.some((local) => usedNames.has(local))
  const open = new Set(official.loads.filter(isOpen).map(({ from }) => from))
  const loads = (program: Program): string[] =>
    [...new Set(program.loads.map(({ from }) => from))]
      .filter((from) => !open.has(from))
      .map((from) => `import ${from}`)
  return (
    listDifference(bindings(official), bindings(vivace)) ??
    listDifference(loads(official), loads(vivace))
  )
}

/**
 * A rule knows a helper by its name, so a helper that only rules have seen may not have been
 * imported.
 */
function missingHelper(
  { statements, imports, code }: Program,
  usedNames: Set<string>,
): Difference | undefined {
  const names = new Set([...usedNames, ...imports.map(({ local }) => local)])
  for (const node of statements.flatMap((statement) => [...descendants(statement)])) {
    if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier') continue
    if (node.callee.name.startsWith('_') && !names.has(node.callee.name))
      return {
        official: `import { … as ${node.callee.name} }`,
        vivace: excerpt(code, node.start ?? 0),
      }
  }
  return undefined
}

/** The first difference that none of `known` accounts for, or else those of them that it took. */
export function compareModules(
  toolchain: Toolchain,
  official: Program,
  vivace: Program,
  known: readonly KnownDifference[],
): Difference | KnownDifference[] {
  const walk = new Walk(toolchain, official, vivace, known)
  return (
    walk.statements(official.statements, vivace.statements) ??
    importDifference(official, vivace, walk.usedNames) ??
    (walk.explained.size > 0 ? missingHelper(vivace, walk.usedNames) : undefined) ?? [
      ...walk.explained,
    ]
  )
}
