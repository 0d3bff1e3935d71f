import { Fragment } from 'react'
import { requireInstance } from '../core/instance'
import { interceptPlacement, transitions, type TransitionHooks } from '../dom/placement'
import { isHiddenByShow } from '../dom/show'
import { define } from '../react/define'
import { hostElements } from '../react/host-nodes'
import { Tag } from '../tree/tag'
import type { ReactComponent } from '../types/component'
import { slotContent } from './branch'
import {
  cssTiming,
  forceReflow,
  restoreClasses,
  runTransition,
  toggleClasses,
  transitionProps,
  type TransitionProps,
} from './transition-effects'

export type TransitionGroupProps = Omit<TransitionProps, 'mode'> & {
  tag?: string
  moveClass?: string
}

/** Ends the move that is under way on each element. */
const moves = new WeakMap<Element, () => void>()

function animatesTransform(element: Element, moveClass: string): boolean {
  // A copy is measured, as the class could start a transition on the element itself.
  const probe = element.cloneNode() as HTMLElement
  toggleClasses(probe, moveClass, true)
  probe.style.display = 'none'
  element.after(probe)
  const animates =
    cssTiming(probe, 'transition').total > 0 &&
    /\b(transform|all)\b/.test(getComputedStyle(probe).transitionProperty)
  probe.remove()
  return animates
}

/** Puts each element back where it was, and lets it slide from there. */
function slide(before: Map<HTMLElement, DOMRect>, moveClass: string): void {
  const elements = [...before.keys()].filter((element) => element.isConnected)
  if (!elements[0] || !animatesTransform(elements[0], moveClass)) return
  for (const element of elements) moves.get(element)?.()
  const offsets = elements.map((element) => {
    const [from, to] = [before.get(element)!, element.getBoundingClientRect()]
    return { element, x: from.left - to.left, y: from.top - to.top }
  })
  const moved = offsets.filter(({ x, y }) => x || y)
  for (const { element, x, y } of moved) {
    element.style.transform = `translate(${x}px,${y}px)`
    element.style.transitionDuration = '0s'
  }
  forceReflow()
  for (const { element } of moved) {
    const finish = (event?: TransitionEvent): void => {
      if (event && (event.target !== element || !event.propertyName.endsWith('transform'))) return
      element.removeEventListener('transitionend', finish)
      toggleClasses(element, moveClass, false)
      moves.delete(element)
    }
    toggleClasses(element, moveClass, true)
    element.style.transform = element.style.transitionDuration = ''
    element.addEventListener('transitionend', finish)
    moves.set(element, finish)
  }
}

function setup(props: TransitionGroupProps) {
  const instance = requireInstance('setup')
  const leaving = new WeakSet<Element>()
  let items: Element[] | undefined
  let positions: Map<HTMLElement, DOMRect> | undefined

  const hooks: TransitionHooks = {
    enter: (element) => runTransition(instance, element, 'enter'),
    leave(element, remove) {
      if (!instance.scope.active) return remove()
      leaving.add(element)
      runTransition(instance, element, 'leave', () => {
        leaving.delete(element)
        remove()
      })
    },
  }

  instance.onCommit.push(() => {
    const roots = hostElements(instance)
    const isFirst = !items
    items = props.tag ? Array.from(roots[0]?.children ?? []) : roots
    for (const element of items) {
      restoreClasses(element)
      if (transitions.has(element)) continue
      transitions.set(element, hooks)
      interceptPlacement(element.parentNode)
      if ((!isFirst || props.appear) && !isHiddenByShow(element))
        runTransition(instance, element, isFirst ? 'appear' : 'enter')
    }
    if (positions) slide(positions, props.moveClass ?? `${props.name ?? 'v'}-move`)
    positions = undefined
  })

  return () => {
    const staying = (items ?? []).filter((element) => !leaving.has(element)) as HTMLElement[]
    positions = new Map(staying.map((element) => [element, element.getBoundingClientRect()]))
    return new Tag(props.tag ?? Fragment, { children: slotContent(instance.slots) })
  }
}

export const TransitionGroup: ReactComponent<TransitionGroupProps> = /* @__PURE__ */ define({
  name: 'TransitionGroup',
  props: /* @__PURE__ */ Object.assign(/* @__PURE__ */ transitionProps(), {
    tag: null,
    moveClass: null,
  }),
  isInternal: true,
  setup,
})
