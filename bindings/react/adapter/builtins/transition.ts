import { requireInstance } from '../core/instance'
import { interceptPlacement, isHidden, transitions, type TransitionHooks } from '../dom/placement'
import { isHiddenByShow } from '../dom/show'
import { define } from '../react/define'
import { hostElements } from '../react/host-nodes'
import { DEFAULT_SLOT } from '../tree/keys'
import { firstTag, identityOf, Tag } from '../tree/tag'
import type { ReactComponent } from '../types/component'
import { innermost, slotContent } from './branch'
import { endTransition, restoreClasses, runTransition, transitionProps } from './transition-effects'
import type { TransitionProps } from './transition-effects'

/** What `out-in` shows in between. A `<KeepAlive>` has to stay, or it would lose its cache. */
function emptied(child: Tag | undefined): Tag | null {
  if (!child?.type.wrapsChild || child.type.name !== 'KeepAlive') return null
  const { children: _children, [DEFAULT_SLOT]: _slot, ...props } = child.props
  return new Tag(child.type, props, child.key)
}

function setup(props: TransitionProps) {
  const instance = requireInstance('setup')
  /** The element that is shown, and the identity of its tag. */
  let current: Element | undefined
  let currentId: string | undefined
  let renderedId: string | undefined
  /** The element that is on its way out, by the identity of its tag. */
  const leaving = new Map<string | undefined, Element>()
  let isWaitingForLeave = false
  let afterEnter: (() => void) | undefined
  let hasCommitted = false

  function enter(element: Element, phase: 'enter' | 'appear' = 'enter'): void {
    runTransition(instance, element, phase, () => {
      const run = afterEnter
      afterEnter = undefined
      run?.()
    })
  }

  function stopWaiting(): void {
    if (isWaitingForLeave) instance.update()
    isWaitingForLeave = false
  }

  function leave(element: Element, remove: () => void): void {
    if (!instance.scope.active || !element.isConnected) return remove()
    const id = currentId
    const start = (): void => {
      leaving.set(id, element)
      runTransition(instance, element, 'leave', () => {
        if (leaving.get(id) === element) leaving.delete(id)
        remove()
        stopWaiting()
      })
    }
    if (props.mode === 'in-out' && renderedId && renderedId !== id) afterEnter = start
    else start()
  }
  const hooks: TransitionHooks = { enter, leave }

  instance.onCommit.push(() => {
    const element = hostElements(instance).find((each) => !isHidden(each))
    if (isWaitingForLeave && !leaving.size) stopWaiting()
    if (element && element !== current) {
      // An element that comes back replaces its former self at once.
      const former = leaving.get(renderedId)
      if (former && former !== element) endTransition(former)
      transitions.set(element, hooks)
      interceptPlacement(element.parentNode)
      const animates = (hasCommitted || props.appear) && !isHiddenByShow(element)
      if (animates) enter(element, hasCommitted ? 'enter' : 'appear')
    }
    if (element) restoreClasses(element)
    current = element
    if (element) currentId = renderedId
    hasCommitted = true
  })

  return () => {
    const child = firstTag(slotContent(instance.slots))
    const inner = innermost(child)
    const id = inner && identityOf(inner)
    if (props.mode === 'out-in' && current && id !== currentId) isWaitingForLeave = true
    renderedId = isWaitingForLeave ? undefined : id
    return isWaitingForLeave ? emptied(child) : child
  }
}

export const Transition: ReactComponent<TransitionProps> = /* @__PURE__ */ define({
  name: 'Transition',
  props: /* @__PURE__ */ transitionProps(),
  isInternal: true,
  setup,
})
