// What the output of Vue's own compiler calls, so that a library's precompiled components render.
// Blocks and patch flags only make Vue's renderer faster, so they are ignored.
import { hasChanged } from '@vue/shared'
import { createVNode, Fragment, type VNode } from './tree/vnode'
import type { AnyFunction, Data } from './types/component'

export const openBlock = (_disableTracking?: boolean): void => {}
export const setBlockTracking = (_value: number): void => {}
export const pushScopeId = (_id: string | null): void => {}
export const popScopeId = (): void => {}
export const withScopeId = () => (render: AnyFunction) => render
export const guardReactiveProps = (props: Data | null): Data | null => props && { ...props }

export function createSlots(slots: Data, dynamic: (Data | Data[] | undefined)[]): Data {
  for (const slot of dynamic.flat()) if (slot) slots[slot.name] = slot.fn
  return slots
}

export function isMemoSame(cached: Data, memo: unknown[]): boolean {
  const old: unknown[] = cached.memo
  return old.length === memo.length && !old.some((value, i) => hasChanged(value, memo[i]))
}

export function withMemo(memo: unknown[], render: () => VNode, cache: any[], index: number): VNode {
  if (cache[index] && isMemoSame(cache[index], memo)) return cache[index]
  return (cache[index] = Object.assign(render(), { memo: [...memo] }))
}

function fromDom(node: Node): VNode | string | null {
  if (!(node instanceof Element)) return node.nodeType === Node.TEXT_NODE ? node.textContent : null
  const props = Object.fromEntries(Array.from(node.attributes, ({ name, value }) => [name, value]))
  return createVNode(node.localName, props, Array.from(node.childNodes, fromDom))
}

export function createStaticVNode(html: string, _count?: number): VNode {
  const template = document.createElement('template')
  template.innerHTML = html
  return createVNode(Fragment, null, Array.from(template.content.childNodes, fromDom))
}
