import { camelize, isFunction, isString } from '@vue/shared'
import { slotFunctionOf } from '../tree/keys'
import { toVNodes } from '../tree/to-vnode'
import type { AnyFunction, Data, Slot, Slots } from '../types/component'
import { shallowEqual } from './props'

/** Slots arrive as props, so `#row-header` is stored as `rowHeader`. */
export function createSlots(): Slots {
  const find = (slots: Slots, name: string | symbol): Slot | undefined =>
    isString(name) ? (slots[name] ?? slots[camelize(name)]) : undefined
  return new Proxy({}, { get: find, has: (slots, name) => Boolean(find(slots, name)) })
}

/** Scripts expect vnodes of a slot. Templates skip that conversion by calling `raw`. */
export function toSlot(content: any): Slot {
  const raw: AnyFunction =
    slotFunctionOf(content) ?? (isFunction(content) ? (content as AnyFunction) : () => content)
  return Object.assign((props: Data = {}, ...rest: unknown[]) => toVNodes(raw(props, ...rest)), {
    raw,
  })
}

/** Returns whether anything changed. */
export function updateSlots(slots: Slots, next: Data, previous: Data): boolean {
  if (shallowEqual(next, previous)) return false
  for (const name in previous) if (!(name in next)) delete slots[name]
  for (const name in next) slots[name] = toSlot(next[name])
  return true
}
