import { isRef, readonly, shallowRef, type Ref, type ShallowRef } from '@vue/reactivity'
import { hasOwn, isFunction, isString, remove } from '@vue/shared'
import type { AnyFunction } from '../types/component'
import { callWithErrorHandling, untracked } from './errors'
import { requireInstance, type Instance } from './instance'
import { queueRefJob } from './scheduler'

/** The short names are Vue's. The router reads them. */
export interface TemplateRef {
  /** The component in whose template the ref stands. */
  i: Instance | null
  r: string | Ref | AnyFunction
  /** Whether it is inside `v-for`, and so fills an array. */
  f?: boolean
}

/** What a ref currently points at. */
export type BoundRef = [ref: TemplateRef, value: unknown]

/** Reads and writes the target of a ref, by name or itself. */
function access({ i: owner, r: target }: TemplateRef): [get: () => any, set: AnyFunction] {
  if (isRef(target)) return [() => target.value, (value) => (target.value = value)]
  const name = target as string
  const { refs = {}, setupState = {} } = owner ?? {}
  // `useTemplateRef` defines an accessor. A variable of the same name is then its read-only result.
  const isBinding = hasOwn(setupState, name) && !Object.getOwnPropertyDescriptor(refs, name)?.get
  const set = (value: unknown): void => {
    refs[name] = value
    if (isBinding) setupState[name] = value
  }
  return [() => (isBinding ? setupState[name] : refs[name]), set]
}

function store([ref, value]: BoundRef, isSet: boolean): void {
  const [get, set] = access(ref)
  const current = get()
  if (!ref.f) {
    // Another element may have taken the ref over by now.
    if (isSet || current === value) set(isSet ? value : null)
  } else if (!Array.isArray(current)) {
    if (isSet) set([value])
  } else if (!isSet) remove(current, value)
  else if (!current.includes(value)) {
    current.push(value)
    set(current)
  }
}

function assign(bound: BoundRef, isSet: boolean): void {
  const [{ r: target, i: owner }, value] = bound
  if (isFunction(target))
    callWithErrorHandling(target, owner, 'ref function', [isSet ? value : null, owner?.refs])
  else if (isString(target) || isRef(target)) {
    // A ref is cleared at once, and again in case it is still queued to be set.
    if (!isSet) store(bound, false)
    queueRefJob(() => store(bound, isSet))
  }
}

/** Points `ref` at `value`, and lets go of the previous binding if that was another. */
export function rebindRef(
  previous: BoundRef | undefined,
  ref?: TemplateRef,
  value?: unknown,
): BoundRef | undefined {
  if (!previous && !ref) return undefined
  return untracked(() => {
    const isSame = previous?.[0].r === ref?.r && previous?.[1] === value
    // An inline function is new at each render, and Vue does not call the old one with null.
    if (previous && !isSame && !(ref && isFunction(previous[0].r))) assign(previous, false)
    if (ref && (!isSame || !ref.f || isFunction(ref.r))) assign([ref, value], true)
    return ref && [ref, value]
  })
}

export function useTemplateRef<T = any>(name: string): Readonly<ShallowRef<T | null>> {
  const element = shallowRef(null)
  Object.defineProperty(requireInstance('useTemplateRef').refs, name, {
    configurable: true,
    enumerable: true,
    get: () => element.value,
    set(value) {
      element.value = value
    },
  })
  return readonly(element)
}
