// Turns slot content into vnodes, for scripts that call a slot and look at the result.
import { isArray, isString } from '@vue/shared'
import { Fragment as ReactFragment } from 'react'
import { readInput } from '../core/input'
import { toTable } from '../core/merge-options'
import { slotFunctionOf } from './keys'
import { Tag, toTag } from './tag'
import { createCommentVNode, createTextVNode, createVNode, Fragment, isVNode } from './vnode'
import type { VNode } from './vnode'

function fromTag({ type, props, key }: Tag): VNode {
  const { ref, ...rest } = props
  const input = readInput(rest, { props: toTable(type.props), slots: type.slots })
  const slots = Object.entries(input.slots).map(([name, content]) => {
    const render = slotFunctionOf(content) ?? (typeof content === 'function' && content)
    const raw = render || (() => content)
    return [name, Object.assign((scope = {}) => toVNodes(raw(scope)), { raw })] as const
  })
  const { default: content, ...named } = Object.fromEntries(slots)
  let children: unknown = content ? { default: content, ...named } : slots.length ? named : null
  if (isString(type) || type === ReactFragment) {
    const nodes = content?.() ?? null
    const isText = isString(type) && isString(props.children)
    children = isText ? props.children : nodes
  }
  for (const id of input.scopeIds) input.props[id] = ''
  const vnode = createVNode(type === ReactFragment ? Fragment : type, input.props, children)
  vnode.key = key
  vnode.scopeId = undefined
  vnode.dirs = input.directives
  vnode.ref = input.ref ?? (ref ? { i: null, r: (value) => setReactRef(ref, value) } : null)
  return vnode
}

export function setReactRef(ref: any, value: unknown): void {
  if (typeof ref === 'function') ref(value)
  else if (ref) ref.current = value
}

function toVNode(node: unknown): VNode {
  if (isVNode(node)) return node
  const tag = toTag(node)
  if (tag instanceof Tag) return fromTag(tag)
  if (isArray(tag)) return createVNode(Fragment, null, tag.map(toVNode))
  return tag == null || typeof tag === 'boolean' ? createCommentVNode() : createTextVNode(`${tag}`)
}

export function toVNodes(content: unknown): VNode[] {
  if (isArray(content)) return content.map(toVNode)
  const vnode = toVNode(content)
  // JSX needs a fragment around several nodes, where a slot returns a list.
  return vnode.type === Fragment && vnode.key === null && !isVNode(content)
    ? (vnode.children ?? [])
    : [vnode]
}
