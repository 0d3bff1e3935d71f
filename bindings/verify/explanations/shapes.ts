// The shapes of generated code that rules look for.
import type * as t from '@babel/types'
import { argumentsOf, isIdentifier, nameOf } from '../tree.js'

export const VNODE_HELPERS = ['_createVNode', '_createElementVNode']
export const BLOCK_HELPERS = ['_createBlock', '_createElementBlock']

/** The places of a vnode call's arguments. */
export const [TAG, PROPS, CHILDREN, FLAGS] = [0, 1, 2, 3]

export const Patch = { NeedPatch: 512, DynamicSlots: 1024, Cached: -1 } as const

export const number = (value: number): t.NumericLiteral => ({ type: 'NumericLiteral', value })

/** Nodes to be compared one by one. */
export const list = (nodes: t.Node[]): t.Node => ({
  type: 'ArrayExpression',
  elements: nodes as t.Expression[],
})

export function numberIn(node: t.Node | undefined): number | undefined {
  const isNegative = node?.type === 'UnaryExpression' && node.operator === '-'
  const literal = isNegative ? node.argument : node
  return literal?.type === 'NumericLiteral' ? literal.value * (isNegative ? -1 : 1) : undefined
}

export function withArguments(call: t.Node, nodes: t.Node[]): t.Node {
  return { ...call, arguments: nodes } as t.CallExpression
}

/** A vnode call's arguments with other patch flags. Vue leaves out the `null`s at the end. */
export function withFlags(nodes: t.Node[], flags: number): t.Node[] {
  const none: t.Node = { type: 'NullLiteral' }
  const [tag, props = none, children = none, , ...rest] = nodes
  const all = [tag!, props, children, flags === 0 ? none : number(flags), ...rest]
  return all.slice(0, all.findLastIndex(({ type }) => type !== 'NullLiteral') + 1)
}

export const keyOf = (property: t.Node): string | undefined =>
  'key' in property && 'computed' in property && !property.computed
    ? nameOf(property.key)
    : undefined

export function propertyIn(object: t.Node | undefined, key: string): t.Node | undefined {
  const property =
    object?.type === 'ObjectExpression' && object.properties.find((each) => keyOf(each) === key)
  return property && property.type === 'ObjectProperty' ? property.value : undefined
}

export function withoutProperty(object: t.ObjectExpression, key: string): t.ObjectExpression {
  return { ...object, properties: object.properties.filter((property) => keyOf(property) !== key) }
}

export function isMember(
  node: t.Node | undefined,
  object: string,
  property?: string,
): node is t.MemberExpression {
  if (node?.type !== 'MemberExpression' || !isIdentifier(node.object, object)) return false
  return property === undefined || (!node.computed && isIdentifier(node.property, property))
}

/** `_cache[0] || (_cache[0] = value)`. */
export const isCached = (node: t.Node): boolean =>
  node.type === 'LogicalExpression' && node.operator === '||' && isMember(node.left, '_cache')

/** The call in `(_openBlock(), _createBlock(...))`. */
export function blockCallIn(node: t.Node): t.CallExpression | undefined {
  const [open, call, ...rest] = node.type === 'SequenceExpression' ? node.expressions : []
  const isBlock =
    argumentsOf(open, '_openBlock')?.length === 0 && argumentsOf(call, ...BLOCK_HELPERS) && !rest[0]
  return isBlock ? (call as t.CallExpression) : undefined
}
