// Users' JavaScript and TypeScript, parsed.
import { parse, type ParserPlugin } from '@babel/parser'
import type * as t from '@babel/types'
import { childrenOf, nameOf } from '../../../verify/tree.js'
import type { FilePosition } from '../note.js'

/** A file that cannot be parsed. */
export class ParseError extends Error {
  readonly place: FilePosition

  constructor(error: unknown, start: FilePosition) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } }
    super(message.replace(/\.? \(\d+:\d+\)$/, ''))
    this.place = loc ? { filename: start.filename, line: loc.line, column: loc.column + 1 } : start
  }
}

function pluginsFor(lang: string): ParserPlugin[] {
  const plugins: ParserPlugin[] = ['decorators-legacy', 'decoratorAutoAccessors']
  if (lang.includes('ts')) plugins.push('typescript')
  // In a .ts file, `<T>a` is a cast.
  if (!lang.endsWith('ts')) plugins.push('jsx')
  return plugins
}

/** What an import binds a name to. `name` is the export, `default` or `*`. */
export interface Imported {
  from: string
  name: string
}

export class Script {
  readonly text: string
  readonly filename: string
  readonly program: t.Program
  readonly comments: t.Comment[]
  /** In source order. */
  readonly nodes: t.Node[] = []
  readonly #byType = new Map<string, t.Node[]>()
  readonly #parents = new Map<t.Node, t.Node>()

  /** `start` is where `text` stands in its file. Spans count from the start of `text`. */
  constructor(text: string, lang: string, start: FilePosition) {
    this.text = text
    this.filename = start.filename
    try {
      const file = parse(text, {
        sourceType: 'module',
        plugins: pluginsFor(lang),
        errorRecovery: true,
        attachComment: false,
        createImportExpressions: true,
        startLine: start.line,
        startColumn: start.column - 1,
        startIndex: 0,
      })
      this.program = file.program
      this.comments = file.comments ?? []
    } catch (error) {
      throw new ParseError(error, start)
    }
    const stack: t.Node[] = [this.program]
    for (let node = stack.pop(); node; node = stack.pop()) {
      this.nodes.push(node)
      if (!this.#byType.get(node.type)?.push(node)) this.#byType.set(node.type, [node])
      for (const child of childrenOf(node).toReversed()) {
        this.#parents.set(child, node)
        stack.push(child)
      }
    }
  }

  all<Type extends t.Node['type']>(type: Type): Extract<t.Node, { type: Type }>[] {
    return (this.#byType.get(type) ?? []) as Extract<t.Node, { type: Type }>[]
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.#parents.get(node)
  }

  placeOf({ loc }: t.Node): FilePosition {
    return { filename: this.filename, line: loc!.start.line, column: loc!.start.column + 1 }
  }

  textOf(node: t.Node): string {
    return this.text.slice(node.start!, node.end!)
  }

  /** By local name, from `import` and from `const a = require('a')`. */
  imports(): Map<string, Imported> {
    const found = new Map<string, Imported>()
    for (const { source, specifiers } of this.all('ImportDeclaration')) {
      for (const specifier of specifiers) {
        const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
        const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported)! : whole
        found.set(specifier.local.name, { from: source.value, name })
      }
    }
    for (const { id, init } of this.all('VariableDeclarator')) {
      const from = requiredBy(init)
      if (from === undefined) continue
      if (id.type === 'Identifier') found.set(id.name, { from, name: 'default' })
      for (const property of id.type === 'ObjectPattern' ? id.properties : []) {
        if (property.type === 'ObjectProperty' && property.value.type === 'Identifier')
          found.set(property.value.name, { from, name: keyOf(property) ?? '*' })
      }
    }
    return found
  }

  /** `base`, or the like of it that no identifier here has. */
  freshName(base: string): string {
    const taken = new Set(this.all('Identifier').map(({ name }) => name))
    let name = base
    for (let number = 2; taken.has(name); number++) name = base + number
    return name
  }
}

/** The module of `require('a')` or `require('a').default`. */
export function requiredBy(node: t.Node | null | undefined): string | undefined {
  const call = node?.type === 'MemberExpression' ? node.object : node
  return call?.type === 'CallExpression' && nameOf(call.callee) === 'require'
    ? stringOf(call.arguments[0])
    : undefined
}

export function stringOf(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  const isWhole = node?.type === 'TemplateLiteral' && node.expressions.length === 0
  return isWhole ? (node.quasis[0]!.value.cooked ?? undefined) : undefined
}

export function keyOf(node: t.Node | undefined): string | undefined {
  const isMember = node?.type === 'ObjectProperty' || node?.type === 'ObjectMethod'
  return isMember && !node.computed ? nameOf(node.key) : undefined
}

/** The value of `key`, if `object` is an object literal that has it. */
export function propertyOf(object: t.Node | null | undefined, key: string): t.Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined
  const found = object.properties.findLast((property) => keyOf(property) === key)
  return found?.type === 'ObjectProperty' ? found.value : found
}

/** `b` of `a.b()`, and of `b()`. */
export function calleeName({ callee }: t.CallExpression): string | undefined {
  if (callee.type !== 'MemberExpression') return nameOf(callee)
  return callee.computed ? undefined : nameOf(callee.property)
}
