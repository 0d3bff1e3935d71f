import { isString } from '@vue/shared'
import { Fragment, type ReactNode, type SyntheticEvent } from 'react'
import { createPortal } from 'react-dom'
import { warn } from '../core/errors'
import { requireInstance } from '../core/instance'
import { onUnmounted } from '../core/lifecycle'
import { adapt, createElement } from '../react/adapt'
import { define, typeFor } from '../react/define'
import { hostNodes, TELEPORT_TAG } from '../react/host-nodes'
import { REACT_EVENTS } from '../tree/names'
import { Tag } from '../tree/tag'
import type { ReactComponent } from '../types/component'
import { slotContent } from './branch'

export interface TeleportProps {
  to?: string | Element | null
  disabled?: boolean
  defer?: boolean
  children?: ReactNode
}

/**
 * React's events bubble out of a portal to the elements around it in the JSX, and the DOM's do not.
 * So the portal is put inside an element that is never shown, where React is told to stop.
 */
function isolatedPortal(content: ReactNode, target: Element, origin: Element): ReactNode {
  const stop = (event: SyntheticEvent): unknown => (event.isPropagationStopped = () => true)
  const stops = Object.fromEntries(REACT_EVENTS.map((name) => [name, stop]))
  const children = createPortal(content, target)
  return createPortal(createElement(TELEPORT_TAG, { ...stops, children }), origin)
}

function setup(props: TeleportProps) {
  const instance = requireInstance('setup')
  const findTarget = (): Element | null | undefined =>
    isString(props.to) ? document.querySelector(props.to) : props.to
  let target: Element | null | undefined
  let origin: Element | undefined
  /** Marks the end of this teleport's content, among that of others with the same target. */
  let end: Text | undefined

  instance.onCommit.push(() => {
    if (props.disabled) return
    // The target may have come with the same commit.
    if (!target) return findTarget() ? instance.update() : warn('No Teleport target:', props.to)
    end ??= document.createTextNode('')
    const isNew = end.parentNode !== target
    if (isNew) target.appendChild(end)
    for (const node of hostNodes(instance, true)) {
      const isPastEnd = end.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING
      if (node.parentNode === target && (isNew || isPastEnd)) target.insertBefore(node, end)
    }
  })
  onUnmounted(() => end?.remove())

  let lastTo: unknown
  return () => {
    const content = new Tag(Fragment, { children: slotContent(instance.slots) })
    if (props.disabled) return content
    if (!target || props.to !== lastTo) target = instance.isStatic ? null : findTarget()
    lastTo = props.to
    if (!target) return null
    origin ??= document.createElement('div')
    return isolatedPortal(adapt(content, { instance, typeFor }), target, origin)
  }
}

export const Teleport: ReactComponent<TeleportProps> = /* @__PURE__ */ define({
  name: 'Teleport',
  props: { to: null, disabled: Boolean, defer: Boolean },
  isInternal: true,
  isTransparent: true,
  isTeleport: true,
  setup,
})
