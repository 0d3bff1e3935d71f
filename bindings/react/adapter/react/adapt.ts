// The one pass over what a component returns, which gives React elements that behave as in Vue.
import { isArray, isFunction, isString } from '@vue/shared'
import { Fragment, isValidElement, type ReactElement, type ReactNode } from 'react'
import { jsx, jsxs } from 'react/jsx-runtime'
import type { Instance } from '../core/instance'
import { CONTENT, DIRECTIVE, keyOf, PLACE, PREFIX } from '../tree/keys'
import { toReactProps } from '../tree/props'
import { originals, Tag, toTag } from '../tree/tag'
import type { Data } from '../types/component'
import { elementProps } from './element'
import { isReactComponent, trackDeeply } from './kinds'

export interface Pass {
  instance: Instance
  /** The React type that renders a component of any kind. */
  typeFor(component: any): any
  /** Inside the children of a React component, which may look at their types. */
  isNested?: boolean
  /** The keys of the enclosing tags. */
  keys?: string
}

export function createElement(type: any, props: Data, key?: string | null): ReactElement {
  // `jsxs` tells React that these children need no keys. React may write to the props it gets.
  return (isArray(props.children) ? jsxs : jsx)(type, { ...props }, key ?? undefined)
}

/** Adds what falls through from the parent to the root of `instance`. */
export function inherit(root: Tag, { input, attrs, options }: Instance): Tag {
  if (root.type === Fragment) return root
  let inherited = options.inheritAttrs === false ? {} : { ...attrs }
  if (options.inherits) inherited = options.inherits(inherited)
  for (const id of input.scopeIds) inherited[id] = ''
  input.directives.forEach(
    (use, index) => (inherited[`${DIRECTIVE}${use.owner?.uid} ${index}`] = use),
  )
  return Object.keys(inherited).length ? root.with(toReactProps(inherited)) : root
}

function adaptList(nodes: unknown[], pass: Pass): ReactNode[] {
  let keys: Map<string, number> | undefined
  return nodes.map((node) => {
    const tag = toTag(node)
    if (!(tag instanceof Tag) || tag.key === null) return adapt(tag, pass)
    // Vue copes with a key that is used twice, where React would leave a stale copy behind.
    const count = (keys ??= new Map()).get(tag.key) ?? 0
    keys.set(tag.key, count + 1)
    return adapt(count ? new Tag(tag.type, tag.props, `${tag.key} ${count}`) : tag, pass)
  })
}

export function adaptChildren(children: unknown, pass: Pass): ReactNode {
  return isArray(children) ? adaptList(children, pass) : adapt(children, pass)
}

function withAdaptedChildren(props: Data, pass: Pass): Data {
  const { children } = props
  if (children == null || isString(children) || isFunction(children)) return props
  return { ...props, children: adaptChildren(children, pass) }
}

function adaptTag(tag: Tag, outer: Pass): ReactElement {
  const { type, props, key } = tag
  const pass = key === null ? outer : { ...outer, keys: `${outer.keys ?? ''}/${key}` }
  if (isString(type)) {
    const adapted = withAdaptedChildren(elementProps(tag, pass.instance), pass)
    const element = createElement(type, adapted, key)
    if (adapted.ref) originals.set(element, tag)
    return element
  }
  const isBare = (): boolean =>
    Object.entries(props).every(([name, value]) => !name.startsWith(PREFIX) && !isLazy(value))
  const staysAsItIs = pass.isNested && isReactComponent(type) && isBare()
  if (staysAsItIs) trackDeeply(props)
  const reactType = staysAsItIs ? undefined : pass.typeFor(type)
  // Fragments, providers and React's other own types have nothing to adapt but their children.
  if (!reactType) return createElement(type, withAdaptedChildren(props, pass), key)
  const place = keyOf(reactType) + (pass.keys ?? '')
  ;(pass.instance.places ??= new Set()).add(place)
  return createElement(reactType, { ...props, [PLACE]: place }, key)
}

function isLazy(value: unknown): boolean {
  return isValidElement<Data>(value) && CONTENT in value.props
}

export function adapt(node: unknown, pass: Pass): ReactNode {
  const tag = toTag(node)
  if (tag instanceof Tag) return adaptTag(tag, pass)
  if (isArray(tag)) return createElement(Fragment, { children: adaptList(tag, pass) })
  return tag as ReactNode
}
