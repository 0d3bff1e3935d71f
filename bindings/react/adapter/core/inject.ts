import { isFunction } from '@vue/shared'
import type { AppContext } from '../types/app'
import { currentInstance, getCurrentInstance } from './instance'

declare const injected: unique symbol
export type InjectionKey<T> = symbol & { [injected]?: T }
type Key<T> = InjectionKey<T> | string | number

let currentApp: AppContext | undefined

export function runWithApp<T>(app: AppContext, run: () => T): T {
  const previous = currentApp
  currentApp = app
  try {
    return run()
  } finally {
    currentApp = previous
  }
}

export function provide<T>(key: Key<T>, value: T): void {
  const instance = currentInstance
  if (!instance) return
  // A component shares its parent's object until it provides something itself.
  const inherited = (instance.parent ?? instance.appContext).provides
  if (instance.provides === inherited) instance.provides = Object.create(inherited)
  instance.provides[key] = value
}

export function inject<T>(key: Key<T>): T | undefined
export function inject<T>(key: Key<T>, fallback: T, isFactory?: false): T
export function inject<T>(key: Key<T>, fallback: T | (() => T), isFactory: true): T
export function inject(key: Key<unknown>, fallback?: unknown, isFactory = false): unknown {
  const instance = getCurrentInstance()
  const provides = (currentApp ?? instance?.parent ?? instance?.appContext)?.provides
  if (!provides) return undefined
  if (key in provides) return provides[key]
  return isFactory && isFunction(fallback) ? fallback.call(instance?.proxy) : fallback
}

export function hasInjectionContext(): boolean {
  return Boolean(currentApp ?? getCurrentInstance())
}
