// Event handlers as Vue calls them: with the native event, through their modifiers.
import { hyphenate, isArray, isFunction } from '@vue/shared'
import type { SyntheticEvent } from 'react'
import { callWithAsyncErrorHandling } from '../core/errors'
import { renderingInstance, type Instance } from '../core/instance'
import type { AnyFunction } from '../types/component'
import { passesModifiers } from './modifiers'

export interface Handler {
  run: AnyFunction
  /** Absent for a React handler, which gets React's event. */
  modifiers?: string[]
}

/** A function for React to call, which the adapter can take apart again. */
export interface Listener {
  (...args: any[]): any
  handlers: Handler[]
  /** Only on a stable listener: the handlers that it stands for now. */
  latest?: Handler[]
}

export interface Call {
  instance: Instance | null
  /** With `key`, this tells which `.once` handlers have had their turn. */
  target?: object
  key?: string
  isOnce?: boolean
}

const spent = new WeakMap<object, Set<string>>()
const awaitedChanges = new WeakMap<EventTarget, EventListener>()

export const isListenerValue = (value: unknown): boolean => isFunction(value) || isArray(value)

export function handlersOf(value: any): Handler[] {
  if (isArray(value)) return value.flatMap(handlersOf)
  return isFunction(value) ? ((value as Listener).handlers ?? [{ run: value }]) : []
}

export function toListener(handlers: Handler[], call: Call): Listener {
  return Object.assign((...args: unknown[]) => callHandlers(handlers, args, call), { handlers })
}

/** `@event.modifier="handler"`. On an element, the handler receives the native event. */
export function on<Args extends any[] = [event: any, ...rest: any[]]>(
  handler: ((...args: Args) => unknown) | null | undefined,
  ...modifiers: string[]
): (...args: any[]) => void {
  // `@submit.prevent` has no handler, and still has its effect.
  const handlers = handlersOf(handler ?? (() => {})).map((each) => ({
    run: each.run,
    modifiers: [...modifiers, ...(each.modifiers ?? [])],
  }))
  return toListener(handlers, { instance: renderingInstance })
}

/** Several listeners for one event. */
export function all(...listeners: unknown[]): (...args: any[]) => void {
  return toListener(handlersOf(listeners), { instance: renderingInstance })
}

export function withModifiers<T extends AnyFunction>(handler: T, modifiers: string[]): T {
  return on(handler, ...modifiers) as T
}

export function withKeys<T extends AnyFunction>(handler: T, keys: string[]): T {
  return on(handler, ...keys.map(hyphenate)) as T
}

/** A prop that is named like a listener must arrive as the function that was passed. */
export function unwrapListener(value: any): unknown {
  const [first, second] = (value as Listener | undefined)?.handlers ?? []
  return first && !second && !first.modifiers?.length ? first.run : value
}

/** Keeps the identity of `previous` while only the functions behind it change. */
export function stableListener(value: unknown, previous: any, instance: Instance): Listener {
  const latest = handlersOf(value)
  const shape = (handlers: Handler[]): string =>
    JSON.stringify(handlers.map((handler) => handler.modifiers))
  if (previous?.latest && shape(previous.latest) === shape(latest))
    return Object.assign(previous, { latest })
  const handlers = latest.map(({ modifiers }, index) => ({
    modifiers,
    run: (...args: unknown[]) => listener.latest![index]!.run(...args),
  }))
  const listener: Listener = Object.assign(toListener(handlers, { instance }), { latest })
  return listener
}

function isFirstCall(target: object, id: string): boolean {
  const ids = spent.get(target) ?? new Set()
  spent.set(target, ids)
  return !ids.has(id) && Boolean(ids.add(id))
}

/** React listens at the root, so the native event has to be told where it is. */
function withNativeEvent(event: SyntheticEvent, run: (event: Event) => void): void {
  const { nativeEvent, currentTarget, type } = event
  // These two only come here through a React component. React's focus events bubble, and its
  // `change` comes with every key.
  if ((type === 'focus' || type === 'blur') && event.target !== currentTarget) return
  if (type === 'change' && nativeEvent.type !== 'change') {
    currentTarget.removeEventListener(type, awaitedChanges.get(currentTarget) ?? null)
    currentTarget.addEventListener(type, run, { once: true })
    awaitedChanges.set(currentTarget, run)
    return
  }
  Object.defineProperty(nativeEvent, 'currentTarget', { value: currentTarget, configurable: true })
  try {
    run(nativeEvent)
  } finally {
    Reflect.deleteProperty(nativeEvent, 'currentTarget')
    if (nativeEvent.cancelBubble) event.stopPropagation()
  }
}

function callHandlers(handlers: Handler[], args: any[], call: Call): unknown {
  let result: unknown
  const callEach = (wanted: (handler: Handler) => unknown, given: any[]): void =>
    handlers.forEach((handler, index) => {
      const { run, modifiers = [] } = handler
      if (!wanted(handler)) return
      if (call.isOnce || modifiers.includes('once')) {
        const target = call.target ?? given[0]?.currentTarget ?? call.instance ?? run
        if (!isFirstCall(target, `${call.key ?? given[0]?.type} ${index}`)) return
      }
      if (!passesModifiers(given[0], modifiers)) return
      result = callWithAsyncErrorHandling(run, call.instance, 'event handler', given)
    })

  const [event, ...rest] = args
  if (!(event?.nativeEvent && event.isPropagationStopped)) callEach(() => true, args)
  else {
    callEach((handler) => !handler.modifiers, args)
    if (handlers.some((handler) => handler.modifiers))
      withNativeEvent(event, (native) => callEach(({ modifiers }) => modifiers, [native, ...rest]))
  }
  return result
}

export function callListener(listener: unknown, args: unknown[], call: Call): unknown {
  return callHandlers(handlersOf(listener), args, call)
}
