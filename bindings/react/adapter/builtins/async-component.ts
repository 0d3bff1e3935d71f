import { shallowRef } from '@vue/reactivity'
import { isFunction } from '@vue/shared'
import { handleError } from '../core/errors'
import { requireInstance } from '../core/instance'
import { onUnmounted } from '../core/lifecycle'
import { startIdSequence } from '../core/setup'
import { define } from '../react/define'
import { REF, SLOT } from '../tree/keys'
import { Tag } from '../tree/tag'
import type { Component, Data, ReactComponent } from '../types/component'

export type AsyncComponentLoader = () => Promise<any>

export interface AsyncComponentOptions {
  loader: AsyncComponentLoader
  loadingComponent?: Component
  errorComponent?: Component
  delay?: number
  timeout?: number
  suspensible?: boolean
  hydrate?: unknown
  onError?: (error: Error, retry: () => void, fail: () => void, attempts: number) => unknown
}

export function defineAsyncComponent(
  source: AsyncComponentLoader | AsyncComponentOptions,
): ReactComponent<Data> {
  const options: AsyncComponentOptions = isFunction(source) ? { loader: source } : source
  const { loader, loadingComponent, errorComponent, delay = 200, timeout, onError } = options
  let resolved: Component | undefined
  let request: Promise<void> | undefined

  function attempt(count: number): Promise<any> {
    return loader().catch((reason) => {
      const error = reason instanceof Error ? reason : new Error(String(reason))
      if (!onError) throw error
      return new Promise((resolve, reject) => {
        const retry = (): void => resolve(attempt(count + 1))
        onError(error, retry, () => reject(error), count)
      })
    })
  }

  function load(): Promise<void> {
    return (request ??= attempt(1).then((loaded) => {
      const isModule = loaded?.__esModule || loaded?.[Symbol.toStringTag] === 'Module'
      resolved = isModule ? loaded.default : loaded
    }))
  }

  function setup() {
    const instance = requireInstance('setup')
    const state = shallowRef<'delayed' | 'loading' | 'loaded' | Error>(
      delay ? 'delayed' : 'loading',
    )
    startIdSequence(instance)
    const fail = (error: Error): void => {
      request = undefined
      state.value = error
      handleError(error, instance, 'async component loader')
    }
    if (resolved) state.value = 'loaded'
    else {
      const loading = load().then(() => void (state.value = 'loaded'), fail)
      if (options.suspensible !== false && instance.suspense?.isPending)
        instance.suspense.waitFor(loading)
      else {
        const isWaiting = (): boolean => state.value === 'delayed' || state.value === 'loading'
        const after = (time: number | undefined, run: () => void): void => {
          const timer = time && setTimeout(() => isWaiting() && run(), time)
          onUnmounted(() => clearTimeout(timer))
        }
        after(delay, () => (state.value = 'loading'))
        after(timeout, () => fail(new Error(`Async component timed out after ${timeout}ms.`)))
      }
    }

    return () => {
      const { value } = state
      if (value instanceof Error) return errorComponent && new Tag(errorComponent, { error: value })
      if (value === 'delayed') return null
      const type = value === 'loaded' ? resolved : loadingComponent
      // Attributes fall through to the tag. Slots and the ref have to be handed on.
      const props: Data = {}
      for (const name in instance.input.slots) props[SLOT + name] = instance.input.slots[name]
      if (value === 'loaded') props[REF] = instance.input.ref
      return type && new Tag(type, props)
    }
  }

  return define({
    name: 'AsyncComponentWrapper',
    isInternal: true,
    forwardsRef: true,
    resolved: () => resolved,
    setup,
  })
}
