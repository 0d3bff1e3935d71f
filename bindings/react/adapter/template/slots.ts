// Slots, as a template passes and shows them.
import { isArray } from '@vue/shared'
import { Fragment, type ReactElement, type ReactNode } from 'react'
import { renderingInstance } from '../core/instance'
import { defer } from '../react/define'
import { CONTENT, SLOT, slotFunctionOf } from '../tree/keys'
import { flatten, Tag, toTag } from '../tree/tag'
import { withCtx } from '../tree/vnode'
import type { AnyFunction, Data, Slots } from '../types/component'

/** Slot content that is evaluated only if the child shows it. */
export function slot(render: () => ReactNode): ReactElement {
  return defer(withCtx(render))
}

export function scopedSlot<Scope = any>(
  render: (scope: Scope) => ReactNode,
): (scope: Scope) => ReactNode {
  const bound = withCtx(render)
  // Its `length` tells that it is scoped, which a parameter with a default would hide.
  const raw = (scope: Scope): ReactNode => bound(scope)
  return Object.assign((scope: Scope) => defer(() => raw(scope)), { raw })
}

/** Props to spread, for slots whose names are dynamic or cannot be a prop's. */
export function namedSlots(...groups: unknown[]): any {
  const slots = Object.entries(Object.assign({}, ...groups.flat(Infinity)))
  return Object.fromEntries(slots.filter(([, each]) => each).map(([n, each]) => [SLOT + n, each]))
}

/** Adds the attribute that `:slotted()` selects by. */
function markSlotted(node: unknown, id: string): unknown {
  const tag = toTag(node)
  if (isArray(tag)) return tag.map((child) => markSlotted(child, id))
  if (!(tag instanceof Tag)) return tag
  const props = tag.type === Fragment ? { ...tag.props } : { ...tag.props, [id]: '' }
  const showsChildren = tag.type === Fragment || typeof tag.type === 'string'
  if (showsChildren && props.children) props.children = markSlotted(props.children, id)
  return new Tag(tag.type, props, tag.key)
}

/** `<slot>`. The fallback is also shown when all of the content is switched off by `v-if`. */
export function renderSlot(
  slots: Slots,
  name: string,
  scope: Data = {},
  fallback?: () => unknown,
): ReactElement {
  const render: AnyFunction | undefined = slotFunctionOf(slots[name]) ?? slots[name]
  let content = render?.(scope)
  while (content?.props?.[CONTENT]) content = content.props[CONTENT](scope)
  const usesFallback = fallback && !flatten(content).length
  if (usesFallback) content = fallback()
  const { slotted, scopeId } = renderingInstance?.type ?? {}
  if (slotted) content = markSlotted(content, `${scopeId}-s`)
  const key = `${scope.key ?? name}${usesFallback ? ' fallback' : ''}`
  const tag = new Tag(Fragment, { children: content }, key)
  tag.isUnscopedSlot = render?.length === 0
  // The pass over the component's output makes an element of it.
  return tag as ReactElement
}
