// Sorts the props of a React element into what Vue tells apart: props, slots and directives.
import { camelize, isFunction, isOn, isString } from '@vue/shared'
import { isValidElement } from 'react'
import { unwrapListener } from '../dom/listener'
import { DIRECTIVE, NAMES, PLACE, PREFIX, REF, SLOT, slotFunctionOf } from '../tree/keys'
import { toVueName } from '../tree/names'
import type { ComponentOptions, Data } from '../types/component'
import type { DirectiveUse } from '../types/directive'
import type { TemplateRef } from './template-ref'

export interface Input {
  /** Props, attributes and listeners, under Vue's names. */
  props: Data
  /** The content of each slot: a node, or a function that returns one. */
  slots: Data
  directives: DirectiveUse[]
  /** The scope ids of the parents' styles, which reach the root even without `inheritAttrs`. */
  scopeIds: string[]
  ref?: TemplateRef
  /** Its type, and the keys on the way to it. If those change, React is sure to remove it. */
  place?: string
}

const SCOPE_ID = /^data-v-\w+(-s)?$/
/** With one of these names, a string is far more likely an attribute than a slot's content. */
const ATTRIBUTE_OR_SLOT = /^(title|label|placeholder|value|name|id|type|loading)$/

function isSlot(key: string, value: unknown, options: ComponentOptions): boolean {
  if (key === 'children' || slotFunctionOf(value)) return true
  const isNamed = Array.isArray(options.slots) && options.slots.some((s) => camelize(s) === key)
  const isProp = key in options.props
  if (isValidElement(value)) return isNamed || !isProp
  return isNamed && !isProp && (isFunction(value) || !ATTRIBUTE_OR_SLOT.test(key))
}

export function readInput(source: Data, options: ComponentOptions): Input {
  const input: Input = {
    props: {},
    slots: {},
    directives: [],
    scopeIds: [],
    ref: source[REF],
    place: source[PLACE],
  }
  const names: Data = source[NAMES] ?? {}
  for (const key in source) {
    const value = source[key]
    if (key.startsWith(DIRECTIVE)) input.directives.push(value)
    else if (key.startsWith(SLOT)) input.slots[key.slice(SLOT.length)] = value
    else if (key.startsWith(PREFIX)) continue
    else if (options.foreign) input.props[key] = value
    else if (value === '' && SCOPE_ID.test(key)) input.scopeIds.push(key)
    else if (!isString(names[key]) && isSlot(key, value, options)) {
      if (value !== undefined) input.slots[key === 'children' ? 'default' : key] = value
    } else {
      const name = isString(names[key]) ? names[key] : toVueName(key, source, options.props)
      input.props[name] = isOn(key) ? unwrapListener(value) : value
    }
  }
  return input
}
