// Tells React's components from Vue's, and follows the reactive objects that React's are given.
import { isRef, toRaw } from '@vue/reactivity'
import { isFunction, isMap, isObject, isPlainObject, isSet } from '@vue/shared'
import { isValidElement } from 'react'
import { Tag } from '../tree/tag'

const WRAPPERS = ['memo', 'forward_ref', 'lazy'].map((name) => Symbol.for(`react.${name}`))

/** A function of `(props, context)`, or one that declares props or events, is Vue's. */
export function isVueFunction(type: any): boolean {
  if (!isFunction(type) || type.prototype?.isReactComponent) return false
  return type.length > 1 || 'props' in type || 'emits' in type || 'inheritAttrs' in type
}

export function isReactComponent(type: any): boolean {
  if (isFunction(type)) return !isVueFunction(type)
  return WRAPPERS.includes(type?.$$typeof) && !type.type?.definition
}

/**
 * Reads everything that can be reached from `root`. A React component renders outside any effect,
 * so there is no telling which part of a reactive object it uses.
 */
export function trackDeeply(root: unknown): void {
  const seen = new Set<unknown>([root])
  for (const value of seen as Set<any>) {
    if (!isObject(value) || toRaw(value).__v_skip) continue
    if (isValidElement(value) || value instanceof Tag) continue
    if (isRef(value)) seen.add(value.value)
    else if (Array.isArray(value) || isMap(value) || isSet(value)) {
      value.forEach((item: unknown) => seen.add(item))
    } else if (isPlainObject(value)) {
      for (const key in value) {
        try {
          seen.add((value as any)[key])
        } catch {
          // A store's getter may throw in a state in which nothing reads it.
        }
      }
    }
  }
}
