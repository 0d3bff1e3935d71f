// Reads a compiled module, setting aside the parts whose order and numbering mean nothing.
import type * as t from '@babel/types'
import type { Toolchain } from './toolchain.js'

export interface Import {
  local: string
  /** The binding and where it comes from, spelled one way. */
  text: string
  /** Vue's modules have no side effects, so an unused import from them does not count. */
  fromVue: boolean
}

export interface Program {
  code: string
  statements: t.Statement[]
  /** What each name that the compiler made up stands for. Two are alike if what they stand for is. */
  definitions: Map<string, t.Node>
  imports: Import[]
  /** The other modules, in the order that they load. */
  loads: string[]
}

const VUE = new Set(['vue', 'vue/server-renderer', '@vue/server-renderer'])

/** The name and meaning of a hoisted value, Vapor template, resolved asset or render function. */
export function definitionIn(node: t.Node): [string, t.Node] | undefined {
  if (node.type === 'FunctionDeclaration' && /^_sfc_(render|ssrRender)$/.test(node.id?.name ?? '')) {
    return [node.id!.name, { ...node, id: null }]
  }
  if (node.type !== 'VariableDeclaration' || node.declarations.length !== 1) return undefined
  const { id, init } = node.declarations[0]!
  if (id.type !== 'Identifier' || !init) return undefined
  const helper = init.type === 'CallExpression' && init.callee.type === 'Identifier' ? init.callee.name : ''
  const isGenerated =
    /^_hoisted_\d+$/.test(id.name) ||
    (/^t\d+$/.test(id.name) && helper === '_template') ||
    (/^_(component|directive)_/.test(id.name) && helper.startsWith('_resolve'))
  return isGenerated ? [id.name, init] : undefined
}

export function nameOf(node: t.Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  return node.type === 'StringLiteral' || node.type === 'NumericLiteral' ? String(node.value) : undefined
}

/** Throws if `code` is not a valid module. */
export function readProgram({ sfc }: Toolchain, code: string): Program {
  const file = sfc.babelParse(code, { sourceType: 'module', attachComment: false, plugins: ['jsx', 'decorators'] })
  const program: Program = { code, statements: [], definitions: new Map(), imports: [], loads: [] }
  for (const statement of file.program.body) {
    if (statement.type === 'ImportDeclaration') readImport(statement, program)
    else program.statements.push(statement)
    // A class component needs more than `Object.assign` to take its render function: only what is attached counts.
    if (statement.type === 'ExportDefaultDeclaration' && statement.declaration.type === 'CallExpression') {
      statement.declaration.callee = { type: 'Identifier', name: 'attach' }
    }
  }
  return program
}

function readImport({ source, specifiers, attributes }: t.ImportDeclaration, program: Program): void {
  const [first] = specifiers
  if (first && /^_imports_\d+$/.test(first.local.name)) {
    program.definitions.set(first.local.name, { type: 'ImportExpression', source, start: source.start })
    return
  }
  const pairs = (attributes ?? []).map(({ key, value }) => ` with { ${nameOf(key)}: '${value.value}' }`)
  const from = `'${source.value}'${pairs.join('')}`
  const fromVue = VUE.has(source.value)
  if (!fromVue && !program.loads.includes(from)) program.loads.push(from)
  for (const specifier of specifiers) {
    const local = specifier.local.name
    const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*'
    const imported = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : whole
    program.imports.push({ local, fromVue, text: `import { ${imported} as ${local} } from ${from}` })
  }
}
