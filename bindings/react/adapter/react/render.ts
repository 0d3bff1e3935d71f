import { createRoot, type Root } from 'react-dom/client'
import { jsx } from 'react/jsx-runtime'
import { commit, flushPostJobs } from '../core/scheduler'
import { REF } from '../tree/keys'
import { Tag, toTag } from '../tree/tag'
import type { VNode } from '../tree/vnode'
import { defer } from './define'
import { ParentContext } from './shell'

const roots = new WeakMap<Element, Root>()

/** Renders a vnode on its own, as code that opens a toast or a dialog does. Null removes it. */
export function render(vnode: VNode | null, container: Element): void {
  const root = roots.get(container) ?? createRoot(container)
  roots.set(container, root)
  let content = toTag(vnode)
  if (vnode && !vnode.ref && content instanceof Tag) {
    const fillIn = (value: any): void => {
      vnode.component = value?.$ ?? null
      vnode.el = value?.$ ? value.$el : value
    }
    content = content.with({ [REF]: { i: null, r: fillIn } })
  }
  const value = vnode?.appContext ?? null
  const tree = vnode && jsx(ParentContext.Provider, { value, children: defer(() => content) })
  commit(() => root.render(tree))
  flushPostJobs()
}
