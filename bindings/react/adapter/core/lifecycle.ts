import type { AnyFunction, ComponentPublicInstance } from '../types/component'
import { callWithAsyncErrorHandling, untracked } from './errors'
import { currentInstance, withInstance, type HookName, type Instance } from './instance'
import { queueEffect } from './scheduler'

type Register<Hook = () => unknown> = (hook: Hook, target?: Instance | null) => void
type ErrorHook = (error: any, from: ComponentPublicInstance | null, info: string) => boolean | void

export function addHook(name: HookName, hook: AnyFunction, target = currentInstance): void {
  if (!target) return
  const hooks = (target.hooks[name] ??= [])
  hooks.push((...args) =>
    untracked(() =>
      withInstance(target, () => callWithAsyncErrorHandling(hook, target, `${name} hook`, args)),
    ),
  )
  if (name !== 'activated' && name !== 'deactivated') return
  for (let above = target.parent; above; above = above.parent) {
    const members = above.keptAlive?.members
    if (members) addHook('unmounted', () => members.delete(target), target)
    members?.add(target)
  }
}

export function callHooks(instance: Instance, name: HookName): void {
  for (const hook of instance.hooks[name] ?? []) hook()
}

/** Calls what the parent passed as `@vue:mounted` and the like. */
export function callVNodeHook(instance: Instance, name: string): void {
  const hook = instance.input.props[`onVnode${name}`]
  if (!hook) return
  const args = [instance.vnode, instance.vnode]
  untracked(() => callWithAsyncErrorHandling(hook, instance.parent, 'vnode hook', args))
}

/** Vue unmounts from the top down, and reports it from the bottom up. */
export function unmount(instance: Instance): void {
  if (instance.isUnmounted || !instance.scope.active) return
  callVNodeHook(instance, 'BeforeUnmount')
  callHooks(instance, 'beforeUnmount')
  // An `unmounted` hook may still ask for `$el`.
  if (instance.hooks.unmounted) instance.lastElement = instance.vnode.el
  instance.scope.stop()
  instance.effect.stop()
  instance.parent?.children.delete(instance)
  instance.children.forEach(unmount)
  queueEffect(null, () => {
    callHooks(instance, 'unmounted')
    instance.isUnmounted = true
    callVNodeHook(instance, 'Unmounted')
  })
}

export const onBeforeMount: Register = (hook, target) => addHook('beforeMount', hook, target)
export const onMounted: Register = (hook, target) => addHook('mounted', hook, target)
export const onBeforeUpdate: Register = (hook, target) => addHook('beforeUpdate', hook, target)
export const onUpdated: Register = (hook, target) => addHook('updated', hook, target)
export const onBeforeUnmount: Register = (hook, target) => addHook('beforeUnmount', hook, target)
export const onUnmounted: Register = (hook, target) => addHook('unmounted', hook, target)
export const onActivated: Register = (hook, target) => addHook('activated', hook, target)
export const onDeactivated: Register = (hook, target) => addHook('deactivated', hook, target)
export const onErrorCaptured: Register<ErrorHook> = (hook, target) =>
  addHook('errorCaptured', hook, target)

/** Only Vue's own server renderer calls this hook. */
export const onServerPrefetch: Register = () => {}

// As in Vue, these two report in development alone.
export const onRenderTracked: Register<AnyFunction> = (hook, target = currentInstance) => {
  if (target) target.effect.onTrack = hook
}
export const onRenderTriggered: Register<AnyFunction> = (hook, target = currentInstance) => {
  if (target) target.effect.onTrigger = hook
}
