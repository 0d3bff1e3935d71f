// The way of an error: `errorCaptured` hooks, then the app's handler, then the console.
import { pauseTracking, resetTracking } from '@vue/reactivity'
import { isArray, isPromise } from '@vue/shared'
import type { AnyFunction } from '../types/component'
import type { Instance } from './instance'

type Origin = Instance | null | undefined

export function untracked<T>(run: () => T): T {
  pauseTracking()
  try {
    return run()
  } finally {
    resetTracking()
  }
}

export function warn(message: string, ...details: unknown[]): void {
  console.warn(`[Vue warn]: ${message}`, ...details)
}

export function handleError(error: unknown, instance: Origin, info: string | number): void {
  const args = [error, instance?.proxy, String(info)]
  for (let above = instance?.parent; above; above = above.parent) {
    if (above.hooks.errorCaptured?.some((hook) => hook(...args) === false)) return
  }
  const config = instance?.appContext.config
  const handler = config?.errorHandler
  if (handler) untracked(() => callWithErrorHandling(handler, null, 'app errorHandler', args))
  else if (config?.throwUnhandledErrorInProduction) throw error
  else console.error(error)
}

export function callWithErrorHandling(
  run: AnyFunction,
  instance: Origin,
  info: string | number,
  args: unknown[] = [],
): any {
  try {
    return run(...args)
  } catch (error) {
    handleError(error, instance, info)
  }
}

export function callWithAsyncErrorHandling(
  run: AnyFunction | AnyFunction[],
  instance: Origin,
  info: string | number,
  args?: unknown[],
): any {
  if (isArray(run)) return run.map((each) => callWithAsyncErrorHandling(each, instance, info, args))
  const result = callWithErrorHandling(run, instance, info, args)
  if (isPromise(result)) result.catch((error) => handleError(error, instance, info))
  return result
}
