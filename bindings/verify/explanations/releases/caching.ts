// What is cached, and how: `_cache`, `v-once` and `v-memo`.
import type * as t from '@babel/types'
import { argumentsOf, isIdentifier } from '../../tree.js'
import type { Explanation, NodeRule, Site, TreeTransform } from '../explanation.js'
import {
  bindingsOn,
  directivesOn,
  type Element,
  elementsOf,
  isComment,
  isElement,
  parenthesize,
  wholeIfLoose,
} from '../markup.js'
import { memberOfComponent, unwrappedRef } from '../scopes.js'
import {
  isCached,
  isMember,
  keyOf,
  numberIn,
  Patch,
  propertyIn,
  withArguments,
  withoutProperty,
} from '../shapes.js'

const onceFlag: NodeRule = (official, vivace) => {
  const [before, after] = [
    argumentsOf(official, '_setBlockTracking'),
    argumentsOf(vivace, '_setBlockTracking'),
  ]
  const flag = after?.length === 2 ? after[1] : undefined
  const isNew =
    before?.length === 1 &&
    numberIn(before[0]) === -1 &&
    flag?.type === 'BooleanLiteral' &&
    flag.value
  return isNew ? [official, withArguments(vivace, after!.slice(0, 1))] : undefined
}

/** Whether the node at hand is the value in `_cache[0] = value`, or an item of it. */
function isPutInCache({ ancestors }: Site): boolean {
  const holder = ancestors.at(ancestors.at(-1)?.type === 'ArrayExpression' ? -2 : -1)
  return holder?.type === 'AssignmentExpression' && isMember(holder.left, '_cache')
}

const cachedTextFlag: NodeRule = (official, vivace, site) => {
  const [before, after] = [
    argumentsOf(official, '_createTextVNode'),
    argumentsOf(vivace, '_createTextVNode'),
  ]
  if (!before?.[0] || after?.length !== before.length + 1 || !isPutInCache(site)) return undefined
  return numberIn(after.at(-1)) === Patch.Cached
    ? [official, withArguments(vivace, after.slice(0, -1))]
    : undefined
}

const copiedArray: NodeRule = (official, vivace) => {
  const [only, ...rest] = vivace.type === 'ArrayExpression' ? vivace.elements : []
  return only?.type === 'SpreadElement' && rest.length === 0 && isCached(official)
    ? [official, only.argument]
    : undefined
}

const slotCacheKeys: NodeRule = (official, vivace) => {
  const hasKeys = (node: t.Node): boolean => propertyIn(node, '__')?.type === 'ArrayExpression'
  if (official.type !== 'ObjectExpression' || !hasKeys(official) || hasKeys(vivace))
    return undefined
  return propertyIn(official, '_') ? [withoutProperty(official, '__'), vivace] : undefined
}

const rootBesideComment: TreeTransform<Element> = {
  select({ children }) {
    const others = children.filter((node) => !isComment(node))
    return others.length === 1 && children.length > 1 ? others.filter(isElement) : []
  },
  before: (element, context) => void context.constantCache.set(element, 0),
}

/** `_cached && _cached.el` is the innermost link of its chain. */
function withoutElementCheck(test: t.Node): t.Node | undefined {
  if (test.type !== 'LogicalExpression' || test.operator !== '&&') return undefined
  if (isIdentifier(test.left, '_cached') && isMember(test.right, '_cached', 'el')) return test.left
  const left = withoutElementCheck(test.left)
  return left && { ...test, left: left as t.Expression }
}

const memoNeedsElement: NodeRule = (official, vivace) => {
  const test = withoutElementCheck(official) ? undefined : withoutElementCheck(vivace)
  return test && [official, test]
}

const comparesKey = (node: t.Node): boolean =>
  node.type === 'BinaryExpression' && isMember(node.left, '_cached', 'key')
const resolvedName = (node: t.Node): string | undefined =>
  memberOfComponent(node) ?? unwrappedRef(node)

/** Whether the node at hand is in the key of a vnode that a function with `v-memo` makes. */
function isInMemoKey({ ancestors }: Site, isMemoized: (call: t.Node) => boolean): boolean {
  const key = ancestors.findLastIndex((node) => keyOf(node) === 'key')
  const owner = ancestors
    .slice(0, Math.max(key, 0))
    .findLastIndex(({ type }) => type === 'ArrowFunctionExpression')
  return owner > 0 && isMemoized(ancestors[owner - 1]!)
}

/** Vue writes `id` for `_ctx.id`. */
const unresolvedIn =
  (isKey: (site: Site) => boolean): NodeRule =>
  (official, vivace, site) =>
    official.type === 'Identifier' && resolvedName(vivace) === official.name && isKey(site)
      ? [official, official]
      : undefined

/** Vue writes `_ctx._ctx.id` for `_ctx.id`. */
const resolvedTwice: NodeRule = (official, vivace, site) => {
  if (!isMember(official, '_ctx') || !isIdentifier(vivace, memberOfComponent(official) ?? ''))
    return undefined
  if (!/^(_ctx|\$setup|\$props|\$data|\$options|__props|_unref)$/.test(vivace.name))
    return undefined
  const isMemoLoop = (call: t.Node): boolean =>
    isIdentifier(argumentsOf(call, '_renderList')?.[2], '_cache')
  return site.ancestors.some(comparesKey) || isInMemoKey(site, isMemoLoop)
    ? [vivace, vivace]
    : undefined
}

const has = (element: Element, directive: string): boolean =>
  directivesOn(element, directive).length > 0

/**
 * Vue passes over a `v-memo` without a value. As its argument, the value still counts as a use of
 * its variables.
 */
const memoOnServer: TreeTransform<Element> = {
  select: (root) =>
    elementsOf(root).filter((element) => has(element, 'memo') && !has(element, 'for')),
  before(element, { inSSR }) {
    for (const memo of inSSR ? directivesOn(element, 'memo') : [])
      Object.assign(memo, { arg: memo.exp ?? memo.arg, exp: undefined })
  },
}

export const CACHING: Record<string, Explanation> = {
  'once-block-flag': { rule: onceFlag },
  'cached-text-flag': { rule: cachedTextFlag },
  'cached-array-copied': { rule: copiedArray },
  'no-slot-cache-keys': { rule: slotCacheKeys },
  'root-beside-comment': { transform: rootBesideComment },
  'memo-needs-element': { rule: memoNeedsElement },
  'memo-loop-key': { rule: unresolvedIn(({ ancestors }) => ancestors.some(comparesKey)) },
  'memo-key-without-loop': {
    rule: unresolvedIn((site) =>
      isInMemoKey(site, (call) => argumentsOf(call, '_withMemo') !== undefined),
    ),
  },
  'memo-template-loop-key': { rule: resolvedTwice },
  'memo-key-parentheses': {
    respell: (descriptor) =>
      elementsOf(descriptor)
        .filter((element) => has(element, 'memo') && has(element, 'for'))
        .flatMap((element) =>
          bindingsOn(element, 'key').flatMap(({ exp }) => parenthesize(exp, wholeIfLoose)),
        ),
  },
  'ssr-memo-in-slot': { transform: memoOnServer },
}
