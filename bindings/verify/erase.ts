// Takes the types out of a parsed module. The project's own tool cannot do that for a comparison,
// because it prints the code again in its own way: esbuild renames each variable that shadows
// another, and folds constants. What has a meaning at run time stays as it was written: enums,
// namespaces, decorators and parameter properties.
import type * as t from '@babel/types'
import { descendants, isIdentifier, isNode } from './tree.js'

const ANNOTATIONS = [
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeParameters',
  'superTypeArguments',
  'implements',
  'accessibility',
  'readonly',
  'override',
  'definite',
  'declare',
  'abstract',
  'importKind',
  'exportKind',
]

function isOnlyType(node: t.Node): boolean {
  if ('declare' in node && node.declare) return true
  if (
    ('importKind' in node && node.importKind === 'type') ||
    ('exportKind' in node && node.exportKind === 'type')
  )
    return true
  switch (node.type) {
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSDeclareFunction':
    case 'TSDeclareMethod':
    case 'TSIndexSignature':
      return true
    case 'TSModuleDeclaration':
      return !node.body || isOnlyType(node.body)
    case 'TSModuleBlock':
      return node.body.every(isOnlyType)
    case 'ClassProperty':
    case 'ClassAccessorProperty':
      return node.abstract === true
    case 'ExportNamedDeclaration':
      return node.declaration ? isOnlyType(node.declaration) : false
    default:
      return isIdentifier(node, 'this')
  }
}

function withoutAssertions(node: t.Node): t.Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
      return withoutAssertions(node.expression)
    default:
      return node
  }
}

/** The names that a statement declares, if it is one that a type may come from. */
function namesIn(statement: t.Node): string[] {
  if (statement.type === 'ExportNamedDeclaration')
    return statement.declaration ? namesIn(statement.declaration) : []
  if (statement.type === 'VariableDeclaration') return statement.declarations.flatMap(namesIn)
  return 'id' in statement && statement.id?.type === 'Identifier' ? [statement.id.name] : []
}

/** `export { Props }` exports nothing if `Props` is only a type. */
function dropExportedTypes({ body }: t.Program): void {
  const values = new Set(body.filter((statement) => !isOnlyType(statement)).flatMap(namesIn))
  const types = new Set(
    body.flatMap((statement) => {
      if (statement.type !== 'ImportDeclaration')
        return isOnlyType(statement) ? namesIn(statement) : []
      const specifiers = statement.specifiers.filter(
        (specifier) => isOnlyType(statement) || isOnlyType(specifier),
      )
      return specifiers.map(({ local }) => local.name)
    }),
  )
  const isType = (name: string): boolean => types.has(name) && !values.has(name)
  for (const statement of body) {
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) continue
    statement.specifiers = statement.specifiers.filter(
      (item) => !('local' in item && isType(item.local.name)),
    )
  }
}

export function eraseTypes(program: t.Program): void {
  dropExportedTypes(program)
  for (const node of descendants(program)) {
    const fields = node as unknown as Record<string, unknown>
    for (const key of ANNOTATIONS) if (key in node) fields[key] = undefined
    if ('optional' in node && !node.type.startsWith('Optional')) fields.optional = undefined
    for (const [key, value] of Object.entries(node)) {
      if (isNode(value)) fields[key] = withoutAssertions(value)
      if (!Array.isArray(value)) continue
      // A hole in an array is `null`.
      fields[key] = value
        .filter((item) => !item || !isOnlyType(item))
        .map((item) => item && withoutAssertions(item))
    }
  }
}
