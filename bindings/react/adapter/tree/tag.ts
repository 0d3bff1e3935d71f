// One form for React elements and vnodes, with React's names, that can be changed freely.
import { toRaw } from '@vue/reactivity'
import { isArray, isFunction, isObject, isString } from '@vue/shared'
import { Fragment as ReactFragment, isValidElement, version, type ReactElement } from 'react'
import { resolveDynamicComponent } from '../core/assets'
import type { Data } from '../types/component'
import {
  CONTENT,
  DEFAULT_SLOT,
  DIRECTIVE,
  keyOf,
  NAMES,
  PREFIX,
  REF,
  SLOT,
  slotFunctionOf,
} from './keys'
import { toReactName, toVueName } from './names'
import { mergeReactProps, toReactProps } from './props'
import { Comment, Fragment, isVNode, Text, withCtx, type VNode } from './vnode'

export const IS_REACT_18 = version.startsWith('18.')

export class Tag {
  type: any
  props: Data
  key: string | null
  /** Set on a `<slot>` whose content takes no slot props. */
  isUnscopedSlot?: boolean

  constructor(type: unknown, props: Data, key: string | null = null) {
    this.type = type
    this.props = props
    this.key = key
  }

  with(extra: Data): Tag {
    return new Tag(this.type, mergeReactProps(this.props, extra), this.key)
  }
}

/** The tag behind each element that has been adapted, in case it comes by a second time. */
export const originals = new WeakMap<object, Tag>()

function slotProps({ children, ctx }: VNode): Data {
  if (!isObject(children) || isArray(children)) return { [DEFAULT_SLOT]: children }
  const slots = Object.entries(children).filter(([, slot]) => isFunction(slot))
  return Object.fromEntries(
    slots.map(([name, slot]) => [SLOT + name, slotFunctionOf(slot) ?? withCtx(slot, ctx)]),
  )
}

function fromVNode(vnode: VNode): unknown {
  const { type, children } = vnode
  if (type === Comment) return null
  if (type === Text) return children
  const key = vnode.key == null ? null : keyOf(vnode.key)
  if (type === Fragment) return new Tag(ReactFragment, { children }, key)
  const { ref: _ref, ref_for: _inList, ref_key: _refKey, ...given } = vnode.props ?? {}
  const props = toReactProps(given)
  const isSlots = isObject(children) && !isArray(children)
  if (children != null)
    Object.assign(props, isString(type) && !isSlots ? { children } : slotProps(vnode))
  if (vnode.ref) props[REF] = vnode.ref
  if (vnode.scopeId) props[vnode.scopeId] = ''
  vnode.dirs?.forEach((use, index) => (props[DIRECTIVE + index] = use))
  return new Tag(toRaw(type), props, key)
}

/** On a component's tag, `my-attr` is written `myAttr`. */
function withAttributeNames(props: Data): Data {
  const isFinal = (key: string): boolean =>
    key.startsWith(PREFIX) || key === 'children' || props[NAMES]?.[key]
  const rename = (key: string): string =>
    isFinal(key) ? key : toReactName(toVueName(key, props, {}))
  return Object.fromEntries(Object.entries(props).map(([key, value]) => [rename(key), value]))
}

/**
 * `<Dynamic is={x}>` stands for `x` itself, so that it can be a root or the child of a built-in.
 */
function fromDynamic({ is, ...props }: Data, key: string | null): unknown {
  if (props[NAMES]?.is) delete (props[NAMES] = { ...props[NAMES] }).is
  const type = resolveDynamicComponent(is)
  if (!type) return null
  if (type === Fragment) return new Tag(ReactFragment, { children: props.children }, key)
  if (isString(type)) return new Tag(type, withAttributeNames(props), key)
  if (!isVNode(type) && !isValidElement(type)) return new Tag(toRaw(type), props, key)
  const tag = toTag(type)
  if (!(tag instanceof Tag)) return tag
  return new Tag(tag.type, mergeReactProps(tag.props, props), key ?? tag.key)
}

function fromElement(element: ReactElement<Data>): unknown {
  const { type, key } = element
  const ref = IS_REACT_18 && (element as { ref?: unknown }).ref
  const props = ref ? { ...element.props, ref } : element.props
  if (props[CONTENT]) return toTag(props[CONTENT]({}))
  if ((type as { isDynamic?: boolean }).isDynamic) return fromDynamic(props, key)
  return originals.get(element) ?? new Tag(toRaw(type), props, key)
}

/** Returns a `Tag`, or else text, an array or nothing. */
export function toTag(node: unknown): unknown {
  if (isValidElement<Data>(node)) return fromElement(node)
  return isVNode(node) ? fromVNode(node) : node
}

/** The tags and text in `node`, without the arrays and fragments around them. */
export function flatten(node: unknown, outerKey: string | null = null): unknown[] {
  const tag = toTag(node)
  if (isArray(tag)) return tag.flatMap((child) => flatten(child, outerKey))
  if (!(tag instanceof Tag)) return tag == null || typeof tag === 'boolean' ? [] : [tag]
  const key = outerKey === null ? tag.key : `${outerKey}/${tag.key}`
  if (tag.type === ReactFragment) return flatten(tag.props.children, key)
  return [new Tag(tag.type, tag.props, key)]
}

export function firstTag(node: unknown): Tag | undefined {
  return flatten(node).find((child) => child instanceof Tag)
}

/** Two tags with the same identity are the same element or component, rendered again. */
export function identityOf(tag: Tag): string {
  return `${keyOf(tag.type)} ${tag.key}`
}
