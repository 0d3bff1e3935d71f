// Imports of many files at once: `import.meta.glob()`, and `import()` of a name with a variable.
import type * as t from '@babel/types'
import picomatch from 'picomatch'
import { escapePath } from 'tinyglobby'
import { textCopyOf } from './names.js'
import type { Note } from './note.js'
import { extname, isOutside, isTypeScript, join, wayFrom, withoutExtension } from './paths.js'
import type { Project } from './project.js'
import { asksForText } from './references.js'
import { specifierOf } from './specifiers.js'
import { type Editor, quote } from './syntax/editor.js'
import { calleeName, propertyOf, type Script, stringOf } from './syntax/script.js'

function globCalls(script: Script): t.CallExpression[] {
  const isOnMeta = ({ callee }: t.CallExpression): boolean =>
    callee.type === 'MemberExpression' && callee.object.type === 'MetaProperty'
  return script
    .all('CallExpression')
    .filter((call) => isOnMeta(call) && calleeName(call) === 'glob')
}

function patternNodes({ arguments: [first] }: t.CallExpression): t.Node[] {
  const nodes = first?.type === 'ArrayExpression' ? first.elements : [first]
  return nodes.filter((node): node is t.Expression => stringOf(node) !== undefined)
}

const patternsOf = (call: t.CallExpression): string[] =>
  patternNodes(call).map((node) => stringOf(node)!)

function asksForSource({ arguments: [, options] }: t.CallExpression): boolean {
  const [query, as] = ['query', 'as'].map((key) => stringOf(propertyOf(options, key)))
  return asksForText(query ?? as ?? '')
}

/**
 * The fixed pieces of `` `./a/${b}.vue` `` or of `'./a/' + b + '.vue'`. `*` stands for the rest.
 */
function patternOfExpression(node: t.Node): string {
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join('*')
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return patternOfExpression(node.left) + patternOfExpression(node.right)
  return stringOf(node) ?? '*'
}

function variableImports(script: Script): [t.ImportExpression, string][] {
  return script
    .all('ImportExpression')
    .filter(({ source }) => stringOf(source) === undefined)
    .map((node): [t.ImportExpression, string] => [node, patternOfExpression(node.source)])
    .filter(([, pattern]) => pattern.endsWith('.vue'))
}

/** A module that imports by pattern. */
export class Globs {
  readonly #project: Project
  readonly #importer: string

  constructor(project: Project, importer: string) {
    this.#project = project
    this.#importer = importer
  }

  static occurIn(script: Script): boolean {
    return globCalls(script).length > 0 || variableImports(script).length > 0
  }

  /** The sources that `script` imports by pattern, and whether each is imported as text. */
  targetsOf(script: Script): [name: string, asText: boolean][] {
    const lists = [
      ...globCalls(script).map((call) => [patternsOf(call), asksForSource(call)] as const),
      ...variableImports(script).map(([, pattern]) => [[pattern], false] as const),
    ]
    return lists.flatMap(([patterns, asText]) =>
      this.#match(patterns, this.#project.files).map((name): [string, boolean] => [name, asText]),
    )
  }

  /** `outputs` has the names of all files in the output. Returns notes, without their places. */
  follow(script: Script, editor: Editor, outputs: Iterable<string>): Map<t.Node, Problem> {
    const problems = new Map<t.Node, Problem>()
    for (const call of globCalls(script)) {
      const problem = this.#followGlob(call, script, editor, [...outputs])
      if (problem) problems.set(call, problem)
    }
    for (const [node, pattern] of variableImports(script)) {
      const problem = this.#followVariable(node, pattern, script, editor)
      if (problem) problems.set(node, problem)
    }
    return problems
  }

  /** The folder that a pattern starts in, as a name, and the rest of it. */
  #split(pattern: string): [folder: string | undefined, rest: string] {
    const { base, glob } = picomatch.scan(pattern)
    const cut = pattern.lastIndexOf('/', glob === '' ? undefined : base.length)
    const [start, rest] = [pattern.slice(0, cut + 1), pattern.slice(cut + 1)]
    if (pattern.startsWith('**')) return ['.', pattern]
    return [this.#project.resolver.locate(start, this.#importer)[0], rest]
  }

  #match(patterns: readonly string[], names: Iterable<string>): string[] {
    const matcher = (pattern: string): ((name: string) => boolean) => {
      const [folder, rest] = this.#split(pattern)
      if (folder === undefined || rest === '') return () => false
      const [start, test] = [join(folder, '_').slice(0, -1), picomatch(rest)]
      return (name) => name.startsWith(start) && test(name.slice(start.length))
    }
    const wanted = patterns.filter((pattern) => !pattern.startsWith('!')).map(matcher)
    const unwanted = patterns.flatMap((each) =>
      each.startsWith('!') ? matcher(each.slice(1)) : [],
    )
    const own = [this.#importer, this.#moduleOf(this.#importer)]
    return [...names]
      .filter((name) => !own.includes(name) && wanted.some((test) => test(name)))
      .filter((name) => !unwanted.some((test) => test(name)))
      .toSorted()
  }

  #moduleOf(name: string): string {
    return this.#project.outputs.get(name)?.module ?? name
  }

  /** The extensions of the modules, if all of `names` are components that keep their names. */
  #plainExtensions(names: string[]): string[] | undefined {
    const { outputs } = this.#project
    if (!names.every((name) => outputs.get(name)?.stem === withoutExtension(name))) return undefined
    return [...new Set(names.map((name) => extname(this.#moduleOf(name)).slice(1)))].toSorted()
  }

  /** The keys stay as they were, since code looks modules up by them and cuts names out of them. */
  #followGlob(
    call: t.CallExpression,
    script: Script,
    editor: Editor,
    outputs: string[],
  ): Problem | undefined {
    const patterns = patternsOf(call)
    const isLost = (pattern: string): boolean => isOutside(this.#split(pattern)[0] ?? '..')
    const wanted = patterns.filter((pattern) => !pattern.startsWith('!'))
    if (propertyOf(call.arguments[1], 'base') || wanted.some(isLost)) return NOT_FOLLOWED

    const before = this.#match(patterns, this.#project.files)
    const asText = asksForSource(call)
    const after = before.map((name) =>
      asText && this.#project.outputs.has(name) ? textCopyOf(name) : this.#moduleOf(name),
    )
    const finds = (tried: string[], names: string[]): boolean =>
      this.#match(tried, outputs).join('\0') === names.toSorted().join('\0')
    if (finds(patterns, before)) return undefined

    const extensions = asText ? undefined : this.#plainExtensions(before)
    const extension = extensions?.length === 1 ? extensions[0] : '{jsx,tsx}'
    const swapped = patterns.map((pattern) => pattern.replace(/\.vue$/, `.${extension}`))
    if (extensions && before.length > 0 && finds(swapped, after)) {
      patternNodes(call).forEach((node, index) => editor.replaceString(node, swapped[index]!))
      editor.insert(call.start!, 'Object.fromEntries(Object.entries(')
      const key = String.raw`file.replace(/\.[jt]sx$/, '.vue')`
      editor.insert(call.end!, `).map(([file, module]) => [${key}, module]))`)
      return undefined
    }

    const isRelative = wanted.every((pattern) => pattern.startsWith('.'))
    const fromRoot = join(this.#project.settings.viteRoot, '_')
    const keyOf = (name: string): string =>
      isRelative ? wayFrom(this.#importer, name) : wayFrom(fromRoot, name).replace(/^\.\//, '/')
    const [first] = call.arguments
    const head = script.text.slice(call.start!, first!.start!)
    const tail = script.text.slice(first!.end!, call.end!)
    const entries = before.map((name, index) => {
      const pattern = quote(escapePath(wayFrom(this.#importer, after[index]!)))
      return `  [${quote(keyOf(name))}, Object.values(${head}${pattern}${tail})[0]${this.#sure()}],`
    })
    editor.replace(call, ['Object.fromEntries([', ...entries, '])'].join(editor.newline))
    return LISTED
  }

  #followVariable(
    node: t.ImportExpression,
    pattern: string,
    script: Script,
    editor: Editor,
  ): Problem | undefined {
    const names = this.#match([pattern], this.#project.files)
    if (names.length === 0) return NOT_FOLLOWED
    const { source } = node
    const extensions = this.#plainExtensions(names)
    const ending = { start: source.end! - '.vue"'.length, end: source.end! - 1 }
    if (extensions?.length === 1 && script.text.startsWith('.vue', ending.start))
      return void editor.replace(ending, `.${extensions[0]}`)

    const [folder, rest] = this.#split(pattern)
    const start = pattern.slice(0, -rest.length)
    const entries = names.map((name) => {
      const key = start + wayFrom(join(folder!, '_'), name).slice('./'.length)
      const specifier = specifierOf(name, this.#importer, this.#project, key)
      return `  [${quote(key)}, () => import(${quote(specifier)})],`
    })
    const type = this.#sure() && '<string, () => Promise<any>>'
    const missing = `Promise.reject(new Error('There is no such module.'))`
    const last = `]).get(${script.textOf(source)})?.() ?? ${missing})`
    // A line that starts with a bracket would continue the one before it.
    editor.replace(
      node,
      [`Promise.resolve(new Map${type}([`, ...entries, last].join(editor.newline),
    )
    return LISTED
  }

  /** TypeScript's `!`, where the module has types. */
  #sure(): string {
    return isTypeScript(this.#moduleOf(this.#importer)) ? '!' : ''
  }
}

export type Problem = Pick<Note, 'kind' | 'message' | 'help'>

const LISTED: Problem = {
  kind: 'unsupported',
  message: 'No pattern finds the same files after the conversion, so this import lists them.',
  help: 'Add new files to the list, or write a pattern once the old names no longer matter.',
}

const NOT_FOLLOWED: Problem = {
  kind: 'unsupported',
  message: 'The files of this import by pattern could not be told, so it is unchanged.',
  help: 'Check that it finds the same files, now that components end in .tsx or .jsx.',
}
