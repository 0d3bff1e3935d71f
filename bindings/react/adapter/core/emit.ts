import { camelize, isOn, isString, looseToNumber } from '@vue/shared'
import { callListener } from '../dom/listener'
import { eventId } from '../tree/names'
import type { Data } from '../types/component'
import type { Instance } from './instance'
import { queueFlush } from './scheduler'

/** The keys under which the parent listens for `event`. */
export function listenerKeys({ input }: Instance, event: string): string[] {
  const id = eventId(event)
  return Object.keys(input.props).filter(
    (key) => isOn(key) && input.props[key] && [id, `${id}once`].includes(eventId(key.slice(2))),
  )
}

export function modelModifiers({ input: { props } }: Instance, name: string): Data | undefined {
  const prefix = camelize(name) === 'modelValue' ? 'model' : camelize(name)
  return props[`${prefix}Modifiers`] ?? props[`${name}Modifiers`]
}

/** `v-model.trim` and `.number` on a component act on what it emits. */
export function applyModifiers(args: unknown[], modifiers: Data | undefined): unknown[] {
  const trimmed = modifiers?.trim ? args.map((arg) => (isString(arg) ? arg.trim() : arg)) : args
  return modifiers?.number ? trimmed.map(looseToNumber) : trimmed
}

export function emit(instance: Instance, event: string, ...args: unknown[]): void {
  if (instance.isUnmounted) return
  if (event.startsWith('update:'))
    args = applyModifiers(args, modelModifiers(instance, event.slice(7)))
  for (const key of listenerKeys(instance, event)) {
    // A React parent answers by setting state. A flush takes that in, so `nextTick` waits for it.
    queueFlush()
    const isOnce = eventId(key.slice(2)) !== eventId(event)
    callListener(instance.input.props[key], args, { instance, target: instance, key, isOnce })
  }
}
