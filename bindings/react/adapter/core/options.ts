// The Options API, on top of the Composition API.
import { computed, isRef, reactive, type Ref } from '@vue/reactivity'
import { isFunction, isObject, isString } from '@vue/shared'
import type { AnyFunction, Data } from '../types/component'
import { callWithAsyncErrorHandling } from './errors'
import { inject, provide } from './inject'
import { withInstance, type Instance } from './instance'
import { addHook } from './lifecycle'
import { HOOK_OPTIONS } from './merge-options'
import { watch, type WatchOptions } from './watch'

/** `this.$watch()`, and an entry of the `watch` option. */
export function watchOnInstance(
  instance: Instance,
  source: string | AnyFunction,
  handler: string | AnyFunction | Data,
  options?: WatchOptions,
): () => void {
  const vm = instance.proxy
  if (typeof handler === 'object')
    return watchOnInstance(instance, source, handler.handler, handler)
  const getter = isString(source)
    ? () => source.split('.').reduce((value: any, key) => value?.[key], vm)
    : source.bind(vm, vm)
  const callback: AnyFunction = isString(handler) ? vm[handler] : handler
  return withInstance(instance, () => watch(getter, callback.bind(vm), options))
}

function defineAccessor(target: Data, key: string, source: Ref): void {
  Object.defineProperty(target, key, {
    configurable: true,
    enumerable: true,
    get: () => source.value,
    set(value) {
      source.value = value
    },
  })
}

function applyInjections({ options, ctx }: Instance): void {
  for (const [key, entry] of Object.entries<any>(options.inject ?? {})) {
    const value = isObject(entry)
      ? inject(entry.from ?? key, entry.default, true)
      : inject(entry ?? key)
    if (isRef(value)) defineAccessor(ctx, key, value)
    else ctx[key] = value
  }
}

function applyState(instance: Instance): void {
  const { options, ctx, proxy: vm } = instance
  for (const key in options.methods) ctx[key] = options.methods[key].bind(vm)
  if (options.data) instance.data = reactive(options.data.call(vm, vm) ?? {})
  for (const [key, entry] of Object.entries<any>(options.computed ?? {})) {
    const get = () => (isFunction(entry) ? entry : entry.get).call(vm, vm)
    defineAccessor(ctx, key, computed({ get, set: (value) => entry.set?.call(vm, value) }))
  }
  for (const key in options.watch) {
    for (const handler of [options.watch[key]].flat()) watchOnInstance(instance, key, handler)
  }
}

export function applyOptions(instance: Instance): void {
  const { options, proxy: vm } = instance
  const hooks = (name: string): AnyFunction[] =>
    (options[name] ?? []).map((hook: AnyFunction) => hook.bind(vm))

  callWithAsyncErrorHandling(hooks('beforeCreate'), instance, 'beforeCreate hook')
  applyInjections(instance)
  applyState(instance)
  const provided = isFunction(options.provide) ? options.provide.call(vm) : options.provide
  for (const key of Reflect.ownKeys(provided ?? {})) provide(key, provided[key])
  callWithAsyncErrorHandling(hooks('created'), instance, 'created hook')

  for (const name of HOOK_OPTIONS) for (const hook of hooks(name)) addHook(name, hook, instance)
  if (!options.expose) return
  const exposed = (instance.exposed ??= {})
  for (const key of options.expose) {
    Object.defineProperty(exposed, key, {
      enumerable: true,
      get: () => vm[key],
      set(value) {
        vm[key] = value
      },
    })
  }
}
