// The state of one component, and which one is running now.
import type { EffectScope, ReactiveEffect } from '@vue/reactivity'
import type { Component as ClassComponent } from 'react'
import type { VNode } from '../tree/vnode'
import type { AppContext } from '../types/app'
import type {
  AnyFunction,
  ComponentOptions,
  ComponentPublicInstance,
  Data,
  Slots,
} from '../types/component'
import type { Input } from './input'
import type { Job } from './scheduler'

export type HookName =
  | 'beforeMount'
  | 'mounted'
  | 'beforeUpdate'
  | 'updated'
  | 'beforeUnmount'
  | 'unmounted'
  | 'activated'
  | 'deactivated'
  | 'errorCaptured'

/** The content of a `<Suspense>`, which is shown once nothing in it is pending. */
export interface SuspenseBranch {
  isPending: boolean
  /** Hooks and post watchers that wait until the content is shown. */
  effects: Set<Job>
  waitFor(promise: Promise<unknown>): void
}

/** A component that `<KeepAlive>` holds. */
export interface KeptAlive {
  isActive: boolean
  /** The components in it that have `activated` or `deactivated` hooks. */
  members: Set<Instance>
}

export interface Instance {
  // These have Vue's names, as libraries read them through `getCurrentInstance()`.
  uid: number
  type: ComponentOptions
  parent: Instance | null
  root: Instance
  appContext: AppContext
  vnode: VNode
  subTree: VNode
  proxy: ComponentPublicInstance & Data
  props: Data
  attrs: Data
  slots: Slots
  refs: Data
  provides: Record<PropertyKey, any>
  setupState: Data
  data: Data
  /** Methods, computed properties, injections, and whatever else is assigned to `this`. */
  ctx: Data
  exposed: Data | null
  scope: EffectScope
  emit(event: string, ...args: any[]): void
  update(): void
  isMounted: boolean
  isUnmounted: boolean

  /** `type` with its mixins merged in. */
  options: ComponentOptions
  /** What the parent last passed. */
  input: Input
  children: Set<Instance>
  hooks: { [Name in HookName]?: AnyFunction[] }
  propDefaults: Data
  exposeProxy?: Data
  /** The render function that `setup()` returned. */
  render?: AnyFunction
  /** The effect that tracks what the last render read. */
  effect: ReactiveEffect
  /** Makes React render the component again. It is set once React has committed it. */
  rerender?: () => void
  /** Jobs that came up before that. React may yet throw the render away, so they wait. */
  parked: Set<Job>
  lastElement?: Node
  boundary?: ClassComponent
  /** Called when the DOM of this component, or of one inside it, may have changed. */
  onCommit: Job[]
  setupStatus: 'new' | 'pending' | 'done' | 'resumed'
  needsRender: boolean
  /** Whether the render is only for new slot content, for which Vue would often not render. */
  isForSlots?: boolean
  hasUncommittedRender: boolean
  /** Whether this is a render to a string, or the hydration of one. */
  isStatic: boolean
  /** What `useId()` counts with. An async component starts a sequence of its own. */
  ids: { prefix: string; next: number; nextAsync: number }
  /** What the last render, and the one before it, kept for the next. */
  caches: [Map<unknown, any>?, Map<unknown, any>?]
  /** The `place` of each component in the last render. */
  places?: Set<string>
  suspense?: SuspenseBranch
  keptAlive?: KeptAlive
}

export const isServer = typeof document === 'undefined'

/** The component whose setup or hook is running. */
export let currentInstance: Instance | null = null
/** The component whose template is being evaluated. In slot content, that is the slot's author. */
export let renderingInstance: Instance | null = null

export function getCurrentInstance(): Instance | null {
  return currentInstance ?? renderingInstance
}

export function requireInstance(caller: string): Instance {
  const instance = getCurrentInstance()
  if (!instance) throw new Error(`${caller}() can only be called while a component is set up.`)
  return instance
}

/** Makes `instance` and its effect scope current, until the returned function is called. */
export function enterInstance(instance: Instance): () => void {
  const previous = currentInstance
  // `scope.run()` cannot span an `await`, so this uses the two halves that it is made of.
  const scope = instance.scope as unknown as { on(): void; off(): void }
  currentInstance = instance
  scope.on()
  return () => {
    scope.off()
    currentInstance = previous
  }
}

export function withInstance<T>(instance: Instance, run: () => T): T {
  const leave = enterInstance(instance)
  try {
    return run()
  } finally {
    leave()
  }
}

export function withRenderingInstance<T>(instance: Instance | null, run: () => T): T {
  const previous = renderingInstance
  renderingInstance = instance
  try {
    return run()
  } finally {
    renderingInstance = previous
  }
}

/** A value that is kept for as long as each render of `instance` asks for it. */
export function keep<T>(instance: Instance, key: unknown, update: (kept?: T) => T): T {
  const current = (instance.caches[0] ??= new Map())
  const value = update(current.get(key) ?? instance.caches[1]?.get(key))
  current.set(key, value)
  return value
}
