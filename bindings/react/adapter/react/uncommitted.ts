// React may throw a first render away, with its hooks, and try again: in StrictMode, and when
// something nearby suspends. The instance from the first try is kept here, so that setup runs once.
import { isFunction, isObject, NOOP } from '@vue/shared'
import { isValidElement } from 'react'
import type { Instance } from '../core/instance'
import { unpark } from '../core/scheduler'
import type { ComponentOptions, Data } from '../types/component'

/** How long an instance waits to be committed before its effects are stopped. */
const PATIENCE_MS = 10_000

/** Instances made in the current task, and those from earlier ones, with their props. */
const fresh = new Map<Instance, Data>()
const abandoned = new Map<Instance, Data>()
const byProps = new WeakMap<Data, Instance>()
let timer: ReturnType<typeof setTimeout> | undefined

function abandonFresh(): void {
  if (!fresh.size) return
  for (const [instance, props] of fresh) abandoned.set(instance, props)
  fresh.clear()
  clearTimeout(timer)
  timer = setTimeout(() => {
    for (const instance of abandoned.keys()) {
      instance.scope.stop()
      // A store that was first used in its setup lives on, and so must the store's watchers.
      unpark(instance, NOOP)
    }
    abandoned.clear()
  }, PATIENCE_MS)
}

export function remember(instance: Instance, props: Data): void {
  if (!fresh.size) queueMicrotask(abandonFresh)
  fresh.set(instance, props)
  // React may try again within this task. Going to the back lets alike siblings take turns.
  if (abandoned.delete(instance)) abandoned.set(instance, props)
  byProps.set(props, instance)
}

export function forget(instance: Instance): void {
  fresh.delete(instance)
  abandoned.delete(instance)
}

/** Whether two renders of one JSX expression could have given these. Literals are new each time. */
function isAlike(a: any, b: any, depth: number): boolean {
  if (Object.is(a, b) || (isFunction(a) && isFunction(b))) return true
  if (!isObject(a) || !isObject(b) || !depth) return false
  if (isValidElement(a)) return isValidElement(b)
  return Object.keys({ ...a, ...b }).every((key) => isAlike(a[key], b[key], depth - 1))
}

export function reuse(type: ComponentOptions, parent: unknown, props: Data): Instance | undefined {
  const fits = (instance: Instance): boolean => instance.type === type && instance.parent === parent
  const same = byProps.get(props)
  if (same && fits(same) && (fresh.has(same) || abandoned.has(same))) return same
  for (const [instance, old] of abandoned) {
    if (fits(instance) && isAlike(old, props, 3)) return instance
  }
  return undefined
}
