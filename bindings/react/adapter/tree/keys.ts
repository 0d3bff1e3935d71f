// What Vue has and React has no prop for travels under these keys. They never reach the DOM.
import { isFunction } from '@vue/shared'
import { isValidElement } from 'react'
import type { AnyFunction, Data } from '../types/component'

export const PREFIX = 'v:'
export const REF = 'v:ref'
/** Followed by something that tells the directives of one tag apart. */
export const DIRECTIVE = 'v:directive:'
/** Followed by the slot's name. */
export const SLOT = 'v:slot:'
export const DEFAULT_SLOT = 'v:slot:default'
/** Maps the React name of each prop that was converted to the name that it had. */
export const NAMES = 'v:names'
export const PLACE = 'v:place'
/** The function in an element made by `slot()`. */
export const CONTENT = 'v:content'

/** The function behind what `slot()` or `scopedSlot()` made, or behind a member of `$slots`. */
export function slotFunctionOf(value: unknown): AnyFunction | undefined {
  if (isValidElement<Data>(value)) return value.props[CONTENT]
  return isFunction(value) ? (value as { raw?: AnyFunction }).raw : undefined
}

const objectIds = new WeakMap<object, string>()
const symbolIds = new Map<symbol, string>()
let nextId = 0

/** Any value is a key in Vue. React compares keys as strings. */
export function keyOf(value: unknown): string {
  if (typeof value !== 'symbol' && Object(value) !== value) return String(value)
  const ids = (typeof value === 'symbol' ? symbolIds : objectIds) as Map<unknown, string>
  if (!ids.has(value)) ids.set(value, `#${nextId++}`)
  return ids.get(value)!
}
