// What the adapter does to an element itself, after React has committed it.
import { callWithAsyncErrorHandling, untracked } from '../core/errors'
import type { Instance } from '../core/instance'
import { publicInstance } from '../core/proxy'
import { queueCommitEffect, queueCommitJob, queueEffect } from '../core/scheduler'
import { rebindRef, type BoundRef, type TemplateRef } from '../core/template-ref'
import { toEventType } from '../tree/names'
import { createVNode, type VNode } from '../tree/vnode'
import type { Data } from '../types/component'
import type { DirectiveUse, ObjectDirective } from '../types/directive'
import { callListener, type Handler } from './listener'
import { patchProperty } from './properties'

export interface NativeListener extends Handler {
  key: string
}

export interface Extras {
  instance: Instance
  /** The tag's props, which directives see as `vnode.props`. */
  props: Data
  /** Set by `patchProperty`, not by React. */
  properties: Data
  listeners: NativeListener[]
  directives: DirectiveUse[]
  ref?: TemplateRef
}

type DirectiveHook = Exclude<keyof ObjectDirective, 'deep' | 'getSSRProps'>

export class ElementBinding {
  readonly element: Element
  isAttached = true
  private extras?: Extras
  private vnode?: VNode
  private boundRef?: BoundRef
  private listeners = new Map<string, NativeListener>()
  private removers = new Map<string, () => void>()

  constructor(element: Element) {
    this.element = element
  }

  update(extras: Extras): void {
    const [previous, oldVNode] = [this.extras, this.vnode]
    // StrictMode attaches a ref twice.
    if (extras === previous) return
    this.extras = extras
    this.vnode = Object.assign(createVNode(this.element.localName), {
      el: this.element,
      props: extras.props,
    })
    const hook = this.hookCaller(previous, oldVNode)
    const [before, after] = [previous?.properties ?? {}, extras.properties]
    for (const name in { ...before, ...after }) {
      // Vue sets `value` at every render, as the user may have changed it.
      const isForced = name === 'value' && !(previous && extras.instance.isForSlots)
      if (isForced || !previous || after[name] !== before[name])
        patchProperty(this.element, name, after[name], before[name])
    }
    // `v-model` adds its listeners first, so that the author's see the new value.
    hook(previous ? 'beforeUpdate' : 'created')
    this.updateListeners(extras)
    if (!previous) hook('beforeMount')
    this.boundRef = rebindRef(this.boundRef, extras.ref, this.element)
    queueCommitEffect(extras.instance, () => hook(previous ? 'updated' : 'mounted'))
  }

  release(): void {
    const hook = this.hookCaller(this.extras, this.vnode)
    rebindRef(this.boundRef)
    hook('beforeUnmount')
    queueEffect(null, () => hook('unmounted'))
    // An element that stays has only lost its last listener. One that leaves keeps them, as in Vue.
    if (this.element.isConnected) this.removers.forEach((remove) => remove())
  }

  private hookCaller(previous?: Extras, oldVNode?: VNode): (name: DirectiveHook) => void {
    const { element, vnode } = this
    const { directives, props, instance } = this.extras!
    return (name) => {
      const call = (hook: any, args: unknown[]): void =>
        hook && untracked(() => callWithAsyncErrorHandling(hook, instance, 'directive hook', args))
      call(props[`onVnode${name[0]!.toUpperCase()}${name.slice(1)}`], [vnode, oldVNode])
      directives.forEach(({ owner, ...use }, index) => {
        const { dir } = use
        const hooks = typeof dir === 'function' ? { mounted: dir, updated: dir } : dir
        const oldValue = previous?.directives[index]?.value
        const binding = { ...use, oldValue, instance: publicInstance(owner) }
        call((hooks as ObjectDirective)[name], [element, binding, vnode, oldVNode ?? null])
      })
    }
  }

  private updateListeners({ listeners, instance }: Extras): void {
    const { element } = this
    this.listeners = new Map(
      listeners.map((each, index) => [`${each.key} ${each.modifiers} ${index}`, each]),
    )
    for (const [id, remove] of this.removers) {
      if (this.listeners.has(id)) continue
      remove()
      this.removers.delete(id)
    }
    for (const [id, { key, modifiers = [] }] of this.listeners) {
      if (this.removers.has(id)) continue
      const type = toEventType(key, element)
      const options: AddEventListenerOptions = { capture: modifiers.includes('capture') }
      if (modifiers.includes('passive')) options.passive = true
      // An event that caused this render may still be on its way here, and is not for this
      // listener.
      const eventUnderWay = window.event
      const listen = (event: Event): void => {
        if (event === eventUnderWay) return
        const listener = Object.assign(() => {}, { handlers: [this.listeners.get(id)] })
        callListener(listener, [event], { instance, target: element, key: id })
      }
      element.addEventListener(type, listen, options)
      this.removers.set(id, () => element.removeEventListener(type, listen, options))
    }
  }
}

const bindings = new WeakMap<Element, ElementBinding>()

/**
 * A ref callback for one render. React calls it with null both before an update and at the end, so
 * the end is known by no other callback having taken the element when the commit is over.
 */
export function bindingRef(extras: Extras): (element: Element | null) => void {
  let binding: ElementBinding | undefined
  return (element) => {
    if (element) {
      binding = bindings.get(element) ?? new ElementBinding(element)
      bindings.set(element, binding)
      binding.isAttached = true
      return binding.update(extras)
    }
    const detached = binding
    if (!detached) return
    detached.isAttached = false
    queueCommitJob(() => {
      if (!detached.isAttached && bindings.delete(detached.element)) detached.release()
    })
  }
}
