// Without the package `typescript`, Vue cannot follow an import from a package or an alias. It then
// leaves a prop without its type, and Vivace does not. That may change how the prop is cast, so it
// is no known difference: it only tells a component whose props cannot be compared from one with a
// fault.
import type * as t from '@babel/types'
import type { KnownDifference, NodeRule } from './explanation.js'
import { keyOf, propertyIn, withoutProperty } from './shapes.js'

const untyped = (prop: t.ObjectExpression): t.ObjectExpression =>
  withoutProperty(withoutProperty(prop, 'type'), 'skipCheck')

/**
 * Vue writes `type: null`, no type in production, or `skipCheck` if it knows only some members of a
 * union.
 */
function lacksType(prop: t.ObjectExpression): boolean {
  const type = propertyIn(prop, 'type')
  return !type || type.type === 'NullLiteral' || propertyIn(prop, 'skipCheck') !== undefined
}

const propWithoutType: NodeRule = (official, vivace, { ancestors }) => {
  if (official.type !== 'ObjectExpression' || vivace.type !== 'ObjectExpression') return undefined
  const keys = ancestors.flatMap((node) => keyOf(node) ?? [])
  const isProp = keys.length === 2 && keys[0] === 'props'
  return isProp && lacksType(official) ? [untyped(official), untyped(vivace)] : undefined
}

export const UNREAD_TYPES: KnownDifference = {
  id: 'unread-types',
  kind: 'repair',
  summary:
    'Vue leaves props without their types for want of typescript 6 or older, so their casting may change',
  rule: propWithoutType,
}
