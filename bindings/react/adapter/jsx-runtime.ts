// Vue's flavour of JSX, for files that name this folder in a `@jsxImportSource` comment.
import { Fragment, h, type VNode } from './tree/vnode'
import type { Data } from './types/component'

function jsx(type: unknown, { children, 'v-slots': slots, ...props }: Data, key?: unknown): VNode {
  if (key !== undefined) props.key = key
  if (!slots) return h(type, props, children)
  const content = typeof children === 'function' ? children : () => children
  return h(type, props, children === undefined ? slots : { default: content, ...slots })
}

export { Fragment, jsx, jsx as jsxDEV, jsx as jsxs }

export declare namespace JSX {
  type Element = VNode
  type ElementType = any
  type LibraryManagedAttributes<_Component, _Props> = Data
  interface IntrinsicElements {
    [name: string]: Data
  }
}
