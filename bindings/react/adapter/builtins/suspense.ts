// Vue's `<Suspense>`. It does not use React's, which throws away the state of what it waits for.
import type { ReactNode } from 'react'
import { untracked } from '../core/errors'
import { requireInstance, type SuspenseBranch } from '../core/instance'
import { onBeforeUnmount } from '../core/lifecycle'
import { queueEffect } from '../core/scheduler'
import { inherit } from '../react/adapt'
import { define } from '../react/define'
import { firstTag, identityOf, type Tag } from '../tree/tag'
import type { ReactComponent } from '../types/component'
import { branch, slotContent } from './branch'

export interface SuspenseProps {
  /** How long the old content stays before the fallback replaces it, in milliseconds. */
  timeout?: number | string
  /** Leaves the waiting to the enclosing `<Suspense>`. */
  suspensible?: boolean
  fallback?: ReactNode
  onPending?: () => void
  onFallback?: () => void
  onResolve?: () => void
  children?: ReactNode
}

interface Content extends SuspenseBranch {
  id: string
  key: string
  tag: Tag | undefined
  waits: number
  /** Whether it has had to wait, and so has been taken out of the document. */
  isHidden: boolean
}

function setup(props: SuspenseProps) {
  const instance = requireInstance('setup')
  let shown: Content | undefined
  let pending: Content | undefined
  let showsFallback = false
  let timer: ReturnType<typeof setTimeout> | undefined
  let count = 0

  function createContent(id: string): Content {
    // Vue announces any new content, but the first only if it has to be waited for.
    if (count) untracked(() => instance.emit('pending'))
    const content: Content = {
      id,
      key: String(count++),
      tag: undefined,
      waits: 0,
      isHidden: false,
      isPending: true,
      effects: new Set(),
      waitFor(promise) {
        if (props.suspensible && instance.suspense?.isPending) instance.suspense.waitFor(promise)
        if (!content.isPending) return
        content.waits++
        // What has loaded renders first, as it may have more to wait for.
        void promise.then(() => queueEffect(null, () => (content.waits--, check())))
      },
    }
    return content
  }

  function showFallback(): void {
    instance.emit('fallback')
    shown = undefined
    showsFallback = true
    instance.update()
  }

  function resolve(content: Content): void {
    clearTimeout(timer)
    if (content.isHidden || shown || showsFallback) instance.update()
    ;[shown, pending, showsFallback] = [content, undefined, false]
    content.isPending = content.isHidden = false
    for (const effect of content.effects) queueEffect(instance, effect.bind(null))
    instance.emit('resolve')
  }

  function check(): void {
    if (!pending || !instance.scope.active) return
    if (!pending.waits) return resolve(pending)
    if (pending.isHidden) return
    pending.isHidden = true
    instance.update()
    if (count === 1) instance.emit('pending')
    const timeout = Number(props.timeout ?? NaN)
    if (showsFallback) return
    if (!shown || timeout === 0) showFallback()
    else if (timeout > 0) timer = setTimeout(showFallback, timeout)
  }
  instance.onCommit.push(check)
  onBeforeUnmount(() => clearTimeout(timer))

  return () => {
    const child = firstTag(slotContent(instance.slots))
    const id = child ? identityOf(child) : ''
    if (id !== pending?.id) {
      clearTimeout(timer)
      pending = id === shown?.id ? undefined : createContent(id)
    }
    const latest = (pending ?? shown)!
    latest.tag = child && inherit(child, instance)
    const [old, next] = [shown, pending].map(
      (content) =>
        content &&
        branch(content.key, content.tag, content.isHidden, (holder) => (holder.suspense = content)),
    )
    return [old, next, showsFallback ? slotContent(instance.slots, 'fallback') : null]
  }
}

export const Suspense: ReactComponent<SuspenseProps> = /* @__PURE__ */ define({
  name: 'Suspense',
  props: { timeout: null, suspensible: Boolean },
  emits: ['pending', 'fallback', 'resolve'],
  slots: ['fallback'],
  isInternal: true,
  isTransparent: true,
  wrapsChild: true,
  setup,
})
