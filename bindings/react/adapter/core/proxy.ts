// A component as its template and `this` see it, and as its parent sees it through a ref.
import { proxyRefs } from '@vue/reactivity'
import { hasOwn } from '@vue/shared'
import type { AnyFunction, ComponentPublicInstance, Data } from '../types/component'
import { HAS_OPTIONS_API } from './flags'
import type { Instance } from './instance'
import { watchOnInstance } from './options'
import { nextTick } from './scheduler'

function authoredParent({ parent }: Instance): Instance | null {
  return parent?.type.isTransparent ? authoredParent(parent) : parent
}

const BUILT_IN: Record<PropertyKey, (instance: Instance) => unknown> = {
  $: (instance) => instance,
  $el: (instance) => instance.vnode.el,
  $data: (instance) => instance.data,
  $props: (instance) => instance.props,
  $attrs: (instance) => instance.attrs,
  $slots: (instance) => instance.slots,
  $refs: (instance) => instance.refs,
  $parent: (instance) => publicInstance(authoredParent(instance)),
  $root: (instance) => publicInstance(instance.root),
  $emit: (instance) => instance.emit,
  $options: (instance) => instance.options,
  $forceUpdate: (instance) => instance.update,
  $nextTick: (instance) => nextTick.bind(instance.proxy),
  $watch: (instance) => HAS_OPTIONS_API && (watchOnInstance as AnyFunction).bind(null, instance),
  // Keeps `reactive()` from wrapping the proxy.
  __v_skip: () => true,
}

function findHolder(instance: Instance, key: string): Data | undefined {
  if (hasOwn(instance.setupState, key)) return instance.setupState
  if (hasOwn(instance.data, key)) return instance.data
  if (key in instance.options.props) return instance.props
  const { ctx, options, appContext } = instance
  const others: Data[] = [ctx, options.cssModules ?? {}, appContext.config.globalProperties]
  return others.find((holder) => hasOwn(holder, key))
}

export function createProxy(instance: Instance): ComponentPublicInstance & Data {
  return new Proxy(instance.ctx, {
    get: (_, key: string) =>
      hasOwn(BUILT_IN, key) ? BUILT_IN[key]!(instance) : findHolder(instance, key)?.[key],
    has: (_, key: string) => hasOwn(BUILT_IN, key) || Boolean(findHolder(instance, key)),
    set(ctx, key: string, value) {
      const holder = findHolder(instance, key)
      // Props belong to the parent.
      if (holder === instance.props) return true
      const isState = holder === instance.setupState || holder === instance.data
      return Reflect.set(isState ? holder : ctx, key, value)
    },
  }) as ComponentPublicInstance & Data
}

export function publicInstance(instance: Instance | null): any {
  if (!instance?.exposed) return instance?.proxy ?? null
  return (instance.exposeProxy ??= new Proxy(proxyRefs(instance.exposed), {
    get(exposed, key: string) {
      if (key in exposed) return exposed[key]
      return hasOwn(BUILT_IN, key) ? BUILT_IN[key]!(instance) : undefined
    },
    has: (exposed, key) => key in exposed || hasOwn(BUILT_IN, key),
  }))
}
