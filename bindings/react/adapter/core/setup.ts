// Runs a component's script, once for each instance.
import { proxyRefs } from '@vue/reactivity'
import { isFunction, isObject, isPromise } from '@vue/shared'
import type { AnyFunction, Data, SetupContext } from '../types/component'
import { callWithErrorHandling, handleError, untracked } from './errors'
import { HAS_OPTIONS_API } from './flags'
import { currentInstance, enterInstance, withInstance, type Instance } from './instance'
import { callHooks, callVNodeHook } from './lifecycle'
import { applyOptions } from './options'

/** Thrown to leave a component's function while its async setup is still running. */
export const SETUP_PENDING = Symbol()

export function setupContext(instance: Instance): SetupContext {
  const { attrs, slots, emit } = instance
  const expose = (exposed: Data = {}): void => {
    instance.exposed = exposed
    instance.exposeProxy = undefined
  }
  return { attrs, slots, emit, expose }
}

export function startIdSequence(instance: Instance): void {
  const { ids } = instance
  instance.ids = { prefix: `${ids.prefix}${ids.nextAsync++}-`, next: 0, nextAsync: 0 }
}

function finishSetup(instance: Instance, result: unknown): void {
  if (isFunction(result)) instance.render = result as AnyFunction
  else if (isObject(result)) instance.setupState = proxyRefs(result)
  withInstance(instance, () => {
    if (HAS_OPTIONS_API) applyOptions(instance)
    instance.options.afterSetup?.(instance.proxy)
  })
  callHooks(instance, 'beforeMount')
  callVNodeHook(instance, 'BeforeMount')
}

function awaitSetup(instance: Instance, setup: Promise<unknown>): void {
  instance.setupStatus = 'pending'
  startIdSequence(instance)
  const finished = setup
    .catch((error) => handleError(error, instance, 'setup function'))
    .then((result) => {
      if (!instance.scope.active) return
      instance.setupStatus = 'resumed'
      callWithErrorHandling(finishSetup, instance, 'setup function', [instance, result])
      instance.update()
    })
  instance.suspense?.waitFor(finished)
}

export function runSetup(instance: Instance, setup: AnyFunction | undefined): void {
  if (instance.setupStatus === 'new') {
    instance.setupStatus = 'done'
    untracked(() => {
      const args = [instance.props, setupContext(instance)]
      const result =
        setup &&
        withInstance(instance, () => callWithErrorHandling(setup, instance, 'setup function', args))
      if (isPromise(result)) awaitSetup(instance, result)
      else finishSetup(instance, result)
    })
  }
  if (instance.setupStatus === 'pending') throw SETUP_PENDING
}

/**
 * `await keepContext(x)` is `await x`, after which hooks, watchers and `inject()` still belong to
 * the component that is being set up.
 */
export function keepContext<T>(value: T): PromiseLike<Awaited<T>> {
  const instance = currentInstance
  const promise = Promise.resolve(value)
  if (!instance) return promise
  // Settling queues the code after the `await` as one microtask, which these two enclose.
  const resume = (settle: AnyFunction) => (outcome: unknown) => {
    let leave: () => void
    queueMicrotask(() => (leave = enterInstance(instance)))
    settle(outcome)
    queueMicrotask(() => leave())
  }
  const then = (resolve: AnyFunction, reject: AnyFunction) =>
    promise.then(resume(resolve), resume(reject))
  // oxlint-disable-next-line unicorn/no-thenable -- it is made to be awaited
  return { then } as PromiseLike<Awaited<T>>
}

/** The form that Vue's compiler gives a top-level `await`. */
export function withAsyncContext<T>(start: () => T): [PromiseLike<Awaited<T>>, () => void] {
  return [keepContext(start()), () => {}]
}
