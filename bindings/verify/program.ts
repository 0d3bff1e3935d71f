// Reads a compiled module, setting aside the parts whose order and numbering mean nothing.
import type * as t from '@babel/types'
import { eraseTypes } from './erase.js'
import type { Toolchain } from './toolchain.js'
import { nameOf } from './tree.js'

export type TypedLang = 'ts' | 'tsx'

/** A compiled module. */
export interface ModuleSource {
  code: string
  /** Set while the types are still in `code`. */
  lang?: TypedLang
  /**
   * What the project's tool makes of such a module, which tells which of the imports were only
   * types.
   */
  stripped?: string
  /** The names of the props that the script destructures, by their variables. */
  props?: Map<string, string>
}

export interface Import {
  local: string
  /** The binding and where it comes from, spelled one way. */
  text: string
  /** Vue's modules have no side effects, so an unused import from them does not count. */
  fromVue: boolean
}

export interface Program {
  code: string
  props?: ModuleSource['props']
  statements: t.Statement[]
  /**
   * What each name that the compiler made up stands for. Two are alike if what they stand for is.
   */
  definitions: Map<string, t.Node>
  imports: Import[]
  /** The other modules, in the order that they load, each with the names that are taken from it. */
  loads: { from: string; locals: string[] }[]
  /** Whether `imports` and `loads` may list types, for want of a tool that strips them. */
  mayImportTypes: boolean
}

const VUE = new Set(['vue', 'vue/server-renderer', '@vue/server-renderer'])

/** The name and meaning of a hoisted value, Vapor template, resolved asset or render function. */
export function definitionIn(node: t.Node): [string, t.Node] | undefined {
  if (
    node.type === 'FunctionDeclaration' &&
    /^_sfc_(render|ssrRender)$/.test(node.id?.name ?? '')
  ) {
    return [node.id!.name, { ...node, id: null }]
  }
  if (node.type !== 'VariableDeclaration' || node.declarations.length !== 1) return undefined
  const { id, init } = node.declarations[0]!
  if (id.type !== 'Identifier' || !init) return undefined
  const helper =
    init.type === 'CallExpression' && init.callee.type === 'Identifier' ? init.callee.name : ''
  const isGenerated =
    /^_hoisted_\d+$/.test(id.name) ||
    (/^t\d+$/.test(id.name) && helper === '_template') ||
    (/^_(component|directive)_/.test(id.name) && helper.startsWith('_resolve'))
  return isGenerated ? [id.name, init] : undefined
}

/**
 * Throws if `code` is not a valid module. Of TypeScript, that is for the tool that strips it to
 * say.
 */
export function parseModule({ sfc }: Toolchain, code: string, lang?: TypedLang): t.Program {
  return sfc.babelParse(code, {
    sourceType: 'module',
    attachComment: false,
    errorRecovery: lang !== undefined,
    plugins: [
      ...(lang === 'ts' ? [] : (['jsx'] as const)),
      ...(lang ? (['typescript', 'decorators-legacy'] as const) : (['decorators'] as const)),
      // The Babel of an early Vue 3.5 has to be told of these.
      'decoratorAutoAccessors',
      'explicitResourceManagement',
      'importAttributes',
    ],
  }).program
}

const importsOf = ({ body }: t.Program): t.ImportDeclaration[] =>
  body.filter((statement) => statement.type === 'ImportDeclaration')

/**
 * A tool may import helpers of its own, which are not the module's. Vue's imports stay as written,
 * because they count wherever they are used, while esbuild drops one that only `v-if="false"`
 * needs.
 */
function keptImports(written: t.ImportDeclaration[], stripped: t.Program): t.ImportDeclaration[] {
  const others = new Set(
    written.map(({ source }) => source.value).filter((source) => !VUE.has(source)),
  )
  return [
    ...written.filter(({ source }) => VUE.has(source.value)),
    ...importsOf(stripped).filter(({ source }) => others.has(source.value)),
  ]
}

/** `export {}`, which stripping types may add or leave. */
const exportsNothing = (node: t.Statement): boolean =>
  node.type === 'ExportNamedDeclaration' &&
  !node.declaration &&
  node.specifiers.length === 0 &&
  !node.source

/** Throws if the module is not valid. */
export function readProgram(
  toolchain: Toolchain,
  { code, lang, stripped, props }: ModuleSource,
): Program {
  const tree = parseModule(toolchain, code, lang)
  if (lang) eraseTypes(tree)
  const statements = tree.body.filter(
    (node) => node.type !== 'ImportDeclaration' && !exportsNothing(node),
  )
  for (const statement of statements) {
    // A class component needs more than `Object.assign` to take its render function: only what is
    // attached counts.
    if (
      statement.type === 'ExportDefaultDeclaration' &&
      statement.declaration.type === 'CallExpression'
    ) {
      statement.declaration.callee = { type: 'Identifier', name: 'attach' }
    }
  }
  const mayImportTypes = lang !== undefined && stripped === undefined
  const program: Program = {
    code,
    props,
    statements,
    definitions: new Map(),
    imports: [],
    loads: [],
    mayImportTypes,
  }
  const written = importsOf(tree)
  const imports =
    stripped === undefined ? written : keptImports(written, parseModule(toolchain, stripped))
  for (const declaration of written) readAsset(declaration, program)
  for (const declaration of imports) readImport(declaration, program)
  return program
}

const isAsset = ({ specifiers: [first] }: t.ImportDeclaration): boolean =>
  first !== undefined && /^_imports_\d+$/.test(first.local.name)

function readAsset(declaration: t.ImportDeclaration, { definitions }: Program): void {
  const { source, specifiers } = declaration
  if (isAsset(declaration))
    definitions.set(specifiers[0]!.local.name, {
      type: 'ImportExpression',
      source,
      start: source.start,
    })
}

function readImport(declaration: t.ImportDeclaration, program: Program): void {
  if (isAsset(declaration)) return
  const { source, specifiers, attributes } = declaration
  const pairs = (attributes ?? []).map(
    ({ key, value }) => ` with { ${nameOf(key)}: '${value.value}' }`,
  )
  const from = `'${source.value}'${pairs.join('')}`
  const fromVue = VUE.has(source.value)
  if (!fromVue) program.loads.push({ from, locals: specifiers.map(({ local }) => local.name) })
  for (const specifier of specifiers) {
    const local = specifier.local.name
    const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
    const imported = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : whole
    program.imports.push({
      local,
      fromVue,
      text: `import { ${imported} as ${local} } from ${from}`,
    })
  }
}
