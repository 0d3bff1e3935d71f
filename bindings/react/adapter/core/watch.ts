// The watchers of @vue/reactivity, run by the scheduler and reporting to the component.
import {
  watch as watchSource,
  type DebuggerOptions,
  type WatchCallback,
  type WatchEffect,
  type WatchHandle,
  type WatchSource,
} from '@vue/reactivity'
import type { AnyFunction } from '../types/component'
import { callWithAsyncErrorHandling } from './errors'
import { currentInstance, isServer } from './instance'
import { queueJob, queuePostJob, type Job } from './scheduler'

export interface WatchOptionsBase extends DebuggerOptions {
  flush?: 'pre' | 'post' | 'sync'
}
export interface WatchOptions<Immediate = boolean> extends WatchOptionsBase {
  immediate?: Immediate
  deep?: boolean | number
  once?: boolean
}
export type MultiWatchSources = (WatchSource<unknown> | object)[]
type Previous<T, Immediate> = Immediate extends true ? T | undefined : T
type Values<T, Immediate = false> = {
  -readonly [K in keyof T]: Previous<T[K] extends WatchSource<infer V> ? V : T[K], Immediate>
}

function start(source: any, callback: AnyFunction | null, options: WatchOptions = {}): WatchHandle {
  const instance = currentInstance
  const info = callback ? 'watcher callback' : 'watcher getter'
  const schedule = (job: Job, isFirstRun: boolean): void => {
    job.instance = instance
    if (options.flush === 'post') queuePostJob(job)
    else if (isFirstRun) job()
    else queueJob(job)
  }
  const settings = {
    ...options,
    scheduler: options.flush === 'sync' ? undefined : schedule,
    call: (run: AnyFunction, _code: number, args?: unknown[]) =>
      callWithAsyncErrorHandling(run, instance, info, args),
  }
  const handle = watchSource(source, callback, settings)
  // A server never unmounts, so shared state would hold on to the watcher for ever.
  if (isServer && instance && options.flush !== 'sync') handle.stop()
  return handle
}

export function watch<T, Immediate extends boolean = false>(
  source: WatchSource<T>,
  callback: WatchCallback<T, Previous<T, Immediate>>,
  options?: WatchOptions<Immediate>,
): WatchHandle
export function watch<T extends Readonly<MultiWatchSources>, Immediate extends boolean = false>(
  sources: readonly [...T] | T,
  callback: WatchCallback<Values<T>, Values<T, Immediate>>,
  options?: WatchOptions<Immediate>,
): WatchHandle
export function watch<T extends object, Immediate extends boolean = false>(
  source: T,
  callback: WatchCallback<T, Previous<T, Immediate>>,
  options?: WatchOptions<Immediate>,
): WatchHandle
export function watch(source: unknown, callback: AnyFunction, options?: WatchOptions): WatchHandle {
  return start(source, callback, options)
}

export function watchEffect(effect: WatchEffect, options?: WatchOptionsBase): WatchHandle {
  return start(effect, null, options)
}

export function watchPostEffect(effect: WatchEffect, options?: DebuggerOptions): WatchHandle {
  return start(effect, null, { ...options, flush: 'post' })
}

export function watchSyncEffect(effect: WatchEffect, options?: DebuggerOptions): WatchHandle {
  return start(effect, null, { ...options, flush: 'sync' })
}
