import type { DirectiveBinding, ObjectDirective } from '../types/directive'
import type { VNode } from '../tree/vnode'
import { transitions } from './placement'

/** For each element with `v-show`, the directives that hide it now: its own, or a parent's. */
const hiders = new WeakMap<Element, Set<unknown>>()

export function isHiddenByShow(element: Element): boolean {
  return Boolean(hiders.get(element)?.size)
}

function toggle(element: HTMLElement, binding: DirectiveBinding, vnode: VNode, old: VNode | null) {
  const wasHidden = isHiddenByShow(element)
  const owners = hiders.get(element) ?? new Set()
  hiders.set(element, owners)
  if (binding.value) owners.delete(binding.instance)
  else owners.add(binding.instance)

  const isHidden = owners.size > 0
  const transition = old && transitions.get(element)
  const apply = (): void => {
    element.style.display = isHiddenByShow(element) ? 'none' : (vnode.props?.style?.display ?? '')
  }
  if (isHidden === wasHidden) {
    // React has just overwritten `display`, if the style changed it.
    if (isHidden && vnode.props?.style?.display !== old?.props?.style?.display) apply()
  } else if (transition && isHidden) transition.leave(element, apply)
  else {
    apply()
    transition?.enter(element)
  }
}

export const vShow: ObjectDirective<HTMLElement> = {
  beforeMount: toggle,
  beforeUpdate: toggle,
  getSSRProps: ({ value }) => (value ? {} : { style: { display: 'none' } }),
}
