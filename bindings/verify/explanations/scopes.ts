// Which variable a name in the compiled code stands for.
import type * as t from '@babel/types'
import type { Toolchain } from '../toolchain.js'
import { argumentsOf, childrenOf, isIdentifier, nameOf } from '../tree.js'
import type { NodeRule, Site } from './explanation.js'

export const isFunction = (node: t.Node): node is t.Function =>
  /Function(Expression|Declaration)$|Method$/.test(node.type)

/** Each `var` of a function, however deep in its statements. */
function variablesIn(node: t.Node): t.Node[] {
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? [node] : []
  return isFunction(node) || node.type.endsWith('Expression')
    ? []
    : childrenOf(node).flatMap(variablesIn)
}

function patternsIn(statement: t.Node | null | undefined): t.Node[] {
  if (statement?.type === 'VariableDeclaration') return statement.declarations.map(({ id }) => id)
  const isNamed =
    statement?.type === 'FunctionDeclaration' || statement?.type === 'ClassDeclaration'
  return isNamed && statement.id ? [statement.id] : []
}

function patternsOf(scope: t.Node): t.Node[] {
  const ownName =
    (scope.type === 'FunctionExpression' || scope.type === 'ClassExpression') && scope.id
      ? [scope.id]
      : []
  if (isFunction(scope))
    return [...ownName, ...scope.params, ...variablesIn(scope.body).flatMap(patternsIn)]
  switch (scope.type) {
    case 'BlockStatement':
    case 'StaticBlock':
      return scope.body.flatMap(patternsIn)
    case 'SwitchStatement':
      return scope.cases.flatMap(({ consequent }) => consequent.flatMap(patternsIn))
    case 'ForStatement':
      return patternsIn(scope.init)
    case 'ForInStatement':
    case 'ForOfStatement':
      return patternsIn(scope.left)
    case 'CatchClause':
      return scope.param ? [scope.param] : []
    default:
      return ownName
  }
}

export function declaredBy({ sfc }: Toolchain, scope: t.Node): string[] {
  return patternsOf(scope).flatMap((pattern) =>
    sfc.extractIdentifiers(pattern as never).map(({ name }) => name),
  )
}

/** The nodes around the comparison, without `setup()` or the render function and its body. */
export function innerScopes({ ancestors }: Site): readonly t.Node[] {
  const outermost = ancestors.findIndex(isFunction)
  return outermost < 0 ? [] : ancestors.slice(outermost + 2)
}

/** The value that the nearest block around the comparison gives to `name`. */
export function initializerOf(
  { ancestors, vivace }: Site,
  name: string,
): t.Node | null | undefined {
  const blocks = ancestors.flatMap((node) => (node.type === 'BlockStatement' ? [node.body] : []))
  return [vivace.statements, ...blocks]
    .flat()
    .flatMap((statement) =>
      statement.type === 'VariableDeclaration' ? statement.declarations : [],
    )
    .findLast(({ id }) => isIdentifier(id, name))?.init
}

const OWNERS = new Set(['_ctx', '$setup', '$props', '$data', '$options', '__props'])

/** The name, if `node` reads a member of the component, as `_ctx.name` does. */
export function memberOfComponent(node: t.Node): string | undefined {
  const isMember = node.type === 'MemberExpression' && OWNERS.has(nameOf(node.object) ?? '')
  return isMember && (!node.computed || node.property.type === 'StringLiteral')
    ? nameOf(node.property)
    : undefined
}

/** The name, if `node` reads a ref as an inlined template does. */
export function unwrappedRef(node: t.Node): string | undefined {
  const isValue =
    node.type === 'MemberExpression' && !node.computed && isIdentifier(node.property, 'value')
  const ref = isValue ? node.object : argumentsOf(node, '_unref')?.[0]
  return ref?.type === 'Identifier' ? ref.name : undefined
}

/**
 * Vue overlooks the variables that some kind of scope declares, and reads the component's in their
 * place.
 */
export function overlookedLocal(
  isOverlooked: (scope: t.Node, parent: t.Node | undefined) => boolean,
): NodeRule {
  return (official, vivace, site) => {
    if (vivace.type !== 'Identifier' || official.type === 'Identifier') return undefined
    const { name } = vivace
    const isRef = unwrappedRef(official) === name
    if (!isRef && memberOfComponent(official) !== name) return undefined
    const declares = (scope: t.Node): boolean => declaredBy(site.toolchain, scope).includes(name)
    const scopes = innerScopes(site)
    const index = scopes.findLastIndex(declares)
    if (index < 0 || !isOverlooked(scopes[index]!, scopes[index - 1])) return undefined
    // Unless the local hides a binding of the component, `name.value` is what the author wrote.
    const hides =
      site.ancestors.filter(declares).length > 1 ||
      site.vivace.imports.some(({ local }) => local === name)
    return !isRef || hides ? [vivace, vivace] : undefined
  }
}
