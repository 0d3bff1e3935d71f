// The vnodes of `h()`. They only describe a tree: `toTag` hands them to React.
import type { Ref } from '@vue/reactivity'
import { isArray, isFunction, isObject, isString } from '@vue/shared'
import { isValidElement } from 'react'
import { renderingInstance, withRenderingInstance, type Instance } from '../core/instance'
import type { TemplateRef } from '../core/template-ref'
import type { AppContext } from '../types/app'
import type { AnyFunction, Data } from '../types/component'
import type { Directive, DirectiveUse } from '../types/directive'
import { mergeProps } from './props'

export const Fragment = Symbol.for('v-fgt')
export const Text = Symbol.for('v-txt')
export const Comment = Symbol.for('v-cmt')

// The bits of `shapeFlag`.
const ELEMENT = 1
const FUNCTIONAL_COMPONENT = 2
const STATEFUL_COMPONENT = 4
const TEXT_CHILDREN = 8
export const ARRAY_CHILDREN = 16
const SLOTS_CHILDREN = 32

export class VNode {
  readonly __v_isVNode = true
  readonly __v_skip = true
  type: any
  props: Data | null = null
  children: any = null
  key: PropertyKey | null = null
  ref: TemplateRef | null = null
  dirs: DirectiveUse[] | null = null
  shapeFlag = 0
  /** The component whose render made it. */
  ctx = renderingInstance
  scopeId: string | undefined = renderingInstance?.type.scopeId
  el: any = null
  component: Instance | null = null
  appContext: AppContext | null = null
}

export type VNodeChild = VNode | string | number | boolean | null | undefined | void | VNodeChild[]
export type VNodeArrayChildren = VNodeChild[]
export type VNodeProps = Data
export type VNodeRef = string | Ref | AnyFunction
export type DirectiveArguments = [Directive | undefined, unknown?, string?, Data?][]

export function isVNode(value: unknown): value is VNode {
  return value instanceof VNode
}

function shapeOf(type: unknown, children: unknown): number {
  let shape = 0
  if (isString(type)) shape = ELEMENT
  else if (isFunction(type)) shape = FUNCTIONAL_COMPONENT
  else if (isObject(type)) shape = STATEFUL_COMPONENT
  if (children == null) return shape
  if (isArray(children)) return shape | ARRAY_CHILDREN
  return shape | (isObject(children) ? SLOTS_CHILDREN : TEXT_CHILDREN)
}

function takeKeyAndRef(vnode: VNode, props: Data | null | undefined): void {
  vnode.key = props?.key ?? vnode.key
  if (props?.ref != null) vnode.ref = { i: renderingInstance, r: props.ref, f: props.ref_for }
}

export function createVNode(type: any, props?: Data | null, children: unknown = null): VNode {
  const vnode = isVNode(type) ? cloneVNode(type, props) : new VNode()
  if (!isVNode(type)) {
    vnode.type = type || Comment
    vnode.props = props ? { ...props } : null
    takeKeyAndRef(vnode, props)
  }
  if (children != null) vnode.children = isFunction(children) ? { default: children } : children
  vnode.shapeFlag = shapeOf(vnode.type, vnode.children)
  return vnode
}

export function h(type: any, propsOrChildren?: any, ...children: any[]): VNode {
  const isNode = (value: unknown): boolean => isVNode(value) || isValidElement(value)
  if (children.length) {
    const isList = children.length > 1 || isNode(children[0])
    return createVNode(type, propsOrChildren, isList ? children : children[0])
  }
  if (isNode(propsOrChildren)) return createVNode(type, null, [propsOrChildren])
  const isProps = isObject(propsOrChildren) && !isArray(propsOrChildren)
  return isProps ? createVNode(type, propsOrChildren) : createVNode(type, null, propsOrChildren)
}

export function cloneVNode(vnode: VNode, extra?: Data | null): VNode {
  const clone = Object.assign(new VNode(), vnode)
  if (extra) clone.props = mergeProps(vnode.props, extra)
  takeKeyAndRef(clone, extra)
  return clone
}

export const createTextVNode = (text = ' '): VNode => createVNode(Text, null, text)
export const createCommentVNode = (text = ''): VNode => createVNode(Comment, null, text)

export function withDirectives(vnode: VNode, directives: DirectiveArguments): VNode {
  vnode.dirs = [...(vnode.dirs ?? [])]
  for (const [dir, value, arg, modifiers = {}] of directives) {
    if (dir) vnode.dirs.push({ dir, value, arg, modifiers, owner: renderingInstance })
  }
  return vnode
}

/** Makes a slot's function run as part of the template in which it was written. */
export function withCtx<T extends AnyFunction>(render: T, owner = renderingInstance): T {
  const bound = (...args: unknown[]) => withRenderingInstance(owner, () => render(...args))
  return Object.defineProperty(bound, 'length', { value: render.length }) as T
}
